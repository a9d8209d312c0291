use crate::base::Pairs;
use crate::formats::InstanceFormat;
use crate::run::{Run, Scenario, link};

fn written(link: &str) -> String {
    Run::new(&Scenario::from_link(link).unwrap()).unwrap().outcome().unwrap().link()
}

fn listed(count: u64) -> String {
    let mut random = crate::base::Random::new(1);
    let sizes: Vec<String> = (0..count).map(|_| random.between(1, 999).to_string()).collect();
    format!("#solver=ffd&capacity=1000&items={}", sizes.join(","))
}

#[test]
fn a_written_link_spells_out_version_ones_defaults() {
    let link = written("#solver=gga-cgt&capacity=10&items=5,4");
    let defaults = "#v=1&problem=classic&solver=gga-cgt&crossover=glx&crossover-rate=0.2\
        &mutation-rate=0.83&mutation=adaptive&population=100&generations=500&elite=10&life-span=10&k=1.3&k-clone=4\
        &seed=1&capacity=10&kerf=0&step=0&check=";
    assert!(link.starts_with(defaults) && link.ends_with("&count=2&items=5,4"), "{link}");
}

#[test]
fn a_bad_link_names_the_key_at_fault() {
    let cases = [
        ("#v=2&capacity=10&items=5", "v"),
        ("#items=5,4", "capacity"),
        ("#capacity=10&items=5,11", "items"),
        ("#capacity=10&items=5,-4", "items"),
        ("#capacity=10&items=5&solver=magic", "solver"),
        ("#capacity=10&items=5&problem=knapsack", "problem"),
        ("#capacity=10&items=5&solver=gga-cgt&crossover-rate=2", "crossover-rate"),
        ("#capacity=10&items=5&solver=ffd&crossover=esx", "crossover"),
        ("#capacity=10&items=5&step=-1", "step"),
        ("#capacity=10&items=5&check=12ab", "check"),
        ("#capacity=10&z=AAAA", "z"),
        ("#generator=uniform&n=1000001", "n"),
    ];
    for (link, key) in cases {
        assert_eq!(Scenario::from_link(link).err().unwrap().key(), Some(key), "{link}");
    }
}

#[test]
fn a_link_cut_short_is_refused_or_still_has_its_instance() {
    for typed in [listed(12), listed(600), "#solver=ff&generator=triplets&n=30".to_owned()] {
        let link = written(&typed);
        let whole = Scenario::from_link(&link).unwrap();
        // Only a cut inside the last size can go unnoticed here, and then the check differs.
        let last_size = link.rfind(',').map_or(link.len(), |comma| comma + 2);
        for end in 0..last_size {
            assert!(Scenario::from_link(&link[..end]).is_err(), "{}", &link[..end]);
        }
        assert_eq!(whole.instance.file(), Scenario::from_link(&typed).unwrap().instance.file());
    }
}

#[test]
fn data_travels_plain_then_compressed_then_as_a_hash() {
    let has = |count: u64, key: &str| written(&listed(count)).contains(&format!("&{key}="));
    assert!(has(100, "items") && has(2000, "z") && has(40_000, "hash"));

    let named = link::parse(&written(&listed(40_000))).unwrap();
    let with_data = |link: &str| {
        let items = link::parse(link).unwrap().get("items").unwrap().to_owned();
        Scenario::new(&named.clone().with("items", items))
            .err()
            .and_then(|e| e.key().map(str::to_owned))
    };
    assert_eq!(with_data(&listed(40_000)), None);
    assert_eq!(with_data(&listed(39_999)).as_deref(), Some("hash"));
}

#[test]
fn any_text_survives_a_link() {
    let pairs = Pairs::from_iter([("name", "a&b=c #1 <b>100%+ Größe*")]);
    assert_eq!(link::parse(&format!("https://example.test/a/{}", link::write(&pairs))), Ok(pairs));
}
