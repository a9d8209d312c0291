use crate::base::{Kind, Pairs};
use crate::code::{self, Function};
use crate::methods::{self, supply_code, wanted_function};
use crate::problem::Problem;
use crate::run::link;

#[test]
fn the_settings_say_which_function_is_wanted() {
    for (settings, function) in [
        ("solver=rule", Some(Function::Choose)),
        ("solver=gga-cgt&crossover=code&population=none", Some(Function::Cross)),
        ("solver=gga-cgt&code=example:uniform", None),
        ("solver=ffd&crossover=code", None),
        ("solver=rule&problem=fragment", None),
        ("", None),
    ] {
        assert_eq!(wanted_function(&link::parse(settings).unwrap()), function, "{settings}");
    }
}

#[test]
fn supplied_code_is_called_unless_the_settings_say_otherwise() {
    for (given, filled) in [
        ("", "#code=x&solver=rule"),
        ("solver=gga-cgt", "#solver=gga-cgt&code=x&crossover=code"),
        ("solver=gga-cgt&crossover=ux", "#solver=gga-cgt&crossover=ux&code=x"),
        ("solver=ffd", "#solver=ffd&code=x"),
    ] {
        let mut settings = link::parse(given).unwrap();
        supply_code(&mut settings, "x");
        assert_eq!(link::write(&settings), filled);
    }
}

#[test]
fn every_hook_can_be_switched_on_and_has_its_parameter_and_an_example() {
    for solver in Problem::ALL.into_iter().flat_map(methods::all) {
        let param = solver.params.iter().find(|param| matches!(param.kind, Kind::Code));
        assert_eq!(param.map(|param| param.key), solver.hooks.first().map(|_| code::KEY));
        for hook in solver.hooks {
            let settings = Pairs::from_iter(hook.when);
            assert!(solver.wanted_functions(&settings).any(|one| one == hook.function));
            assert!(param.unwrap().help.contains(&hook.function.signature()), "{}", solver.name);
            assert!(code::examples(hook.function).next().is_some(), "{}", solver.name);
        }
    }
}
