//! The examples that the page offers: lines of `title | link` in `assets/examples`.

use crate::base::Pairs;
use crate::run::link;

const FILES: &[&str] = &[
    include_str!("../../assets/examples/classic.txt"),
    include_str!("../../assets/examples/island.txt"),
    include_str!("../../assets/examples/exact.txt"),
    include_str!("../../assets/examples/fragment.txt"),
    include_str!("../../assets/examples/temporal.txt"),
    include_str!("../../assets/examples/stock.txt"),
];

/// Each example's pairs, with its title as `name`. The first is what a first visit opens.
pub fn all() -> impl Iterator<Item = Pairs> {
    let lines =
        FILES.iter().flat_map(|file| file.lines()).filter_map(|line| line.split_once(" | "));
    lines.map(|(title, link)| {
        link::parse(link).expect("a test opens every example").with("name", title)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Problem;
    use crate::run::{Run, Scenario};

    #[test]
    fn every_example_starts() {
        let lines = FILES.iter().flat_map(|file| file.lines()).filter(|line| !line.is_empty());
        assert_eq!(all().count(), lines.count());
        for pairs in all() {
            Run::new(&Scenario::new(&pairs).unwrap()).unwrap();
        }
    }

    #[test]
    fn every_problem_has_an_example_and_a_solver_for_those_who_name_none() {
        for problem in Problem::ALL {
            assert!(all().any(|pairs| Problem::of(&pairs) == Ok(problem)), "{problem:?}");
            crate::methods::find(problem, &Pairs::default()).unwrap();
        }
    }

    #[test]
    fn the_first_example_beats_ffd_and_takes_dozens_of_generations() {
        let pairs = all().next().unwrap();
        let solve = |pairs: &Pairs| {
            let mut run = Run::new(&Scenario::new(pairs).unwrap()).unwrap();
            while run.step() {}
            run.outcome().unwrap()
        };
        let evolved = solve(&pairs);
        assert!(evolved.optimal() && (24..100).contains(&evolved.steps), "{}", evolved.steps);
        assert!(solve(&pairs.with("solver", "ffd")).objective > evolved.objective);
    }
}
