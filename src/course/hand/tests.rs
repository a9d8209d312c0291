use proptest::prelude::*;

use super::*;
use crate::base::Item;
use crate::problem::Instance;
use crate::run::Scenario;
use crate::temporal::Place;

fn instance(keys: &str) -> Instance {
    Scenario::from_link(keys).unwrap().instance
}

fn cutting(keys: &str, hand: &str) -> Cutting {
    Cutting::read(hand, &instance(&format!("problem=fragment&{keys}")).fragment()).unwrap()
}

const THREE: &str = "capacity=10&items=7,7,6";

#[test]
fn what_overflows_is_cut_off_and_its_rest_joins_two_bins_into_a_block() {
    let (cut, words) = cutting(THREE, "1").put(Piece::waiting(Item(1)), 0).unwrap();
    assert_eq!(
        (cut.write().as_str(), cut.cuts(), cut.waiting()),
        ("1,1:3,0", 1, vec![Item(1), Item(2)])
    );
    assert!(
        words.contains("only 3 free") && words.contains("other 4 is back in your hand"),
        "{words}"
    );
    let (joined, words) = cut.put(Piece::waiting(Item(1)), 1).unwrap();
    assert_eq!((joined.write().as_str(), joined.blocks().len()), ("1,1:3/2:4,0", 1));
    assert!(words.ends_with("ties 2 bins together into a block, with 1 cut."), "{words}");
    assert_eq!(joined.put(Piece::waiting(Item(2)), 0).unwrap_err().message(), "Bin 1 is full.");
}

#[test]
fn a_cut_moves_as_far_as_both_bins_have_room_and_can_close() {
    let cut = cutting(THREE, "0,1:3/2:4,2:5");
    assert_eq!(cut.leeway(Item(1), 0), 2..=7);
    assert_eq!(cut.resized(Item(1), 0, 2).unwrap().0.write(), "0,1:2/2:5,2:5");
    assert_eq!(cut.resized(Item(1), 0, 7).unwrap().0.write(), "0,1,2:5");
    assert!(cut.resized(Item(1), 0, 1).unwrap_err().message().ends_with("from 2 to 7."));
}

#[test]
fn a_group_of_items_takes_the_bins_that_its_sum_needs_while_there_are_any() {
    let (two, words) = cutting(THREE, "1").regrouped(Item(1), Some(0)).unwrap();
    assert_eq!(two.write(), "1,1:3/2:4,0");
    assert_eq!(words, "The block of 7 + 7 takes 2 bins, so it costs 1 cut. It leaves 6 empty.");
    assert_eq!(two.regrouped(Item(0), None).unwrap().0.write(), "0,1,0");
    let apart = cutting("capacity=10&items=7,7,6,6", "1,2,3");
    assert!(
        apart.regrouped(Item(3), Some(0)).unwrap_err().message().contains("more than the 3 bins")
    );
}

#[test]
fn a_bad_link_of_pieces_says_what_is_wrong() {
    let own = instance(&format!("problem=fragment&{THREE}")).fragment();
    for (hand, why) in [
        ("3", "not a bin from 1 to 2"),
        ("1:0", "not a bin and an amount"),
        ("1:2.5", "in steps of 1"),
        ("1:4/2:4", "more than its 7"),
        ("1,1", "bin 1 is overfull"),
        ("0,0,0,0", "places 4 items"),
    ] {
        let error = Cutting::read(hand, &own).unwrap_err();
        assert!(error.key() == Some("hand") && error.message().contains(why), "{hand}: {error}");
    }
}

proptest! {
    #![proptest_config(crate::base::seeded!(200))]

    #[test]
    fn any_moves_conserve_every_item_and_make_the_cuts_that_the_checker_counts(
        bins in proptest::sample::select(&["10", "7.5", "12&bins=20", "30,9,14,5,40,11,22"][..]),
        sizes in proptest::collection::vec(1..16_u32, 1..9),
        moves in proptest::collection::vec((0..5_u8, 0..99_usize, 0..99_usize, 0..999_usize), 0..60),
    ) {
        let items = Vec::from_iter(sizes.iter().map(u32::to_string)).join(",");
        let mut now = cutting(&format!("capacity={bins}&items={items}"), "");
        let own = now.instance.clone();
        for (kind, item, from, to) in moves {
            let item = Item((item % sizes.len()) as u32);
            let from = now.pieces_of(item).get(from % 3).map(|piece| piece.0);
            let (piece, bin) = (Piece { item, from }, to % now.bin_count());
            let next = match (kind, from) {
                _ if now.amount(piece) == 0 => continue,
                (0, _) => Ok(now.taken_out(piece)),
                (1, Some(from)) => now.resized(item, from, to as u64 % (own.size(item) + 2)),
                (2, _) if own.unequal.is_empty() => now.regrouped(item, Some(bin).filter(|_| to % 7 > 0)),
                _ => now.put(piece, bin),
            };
            now = next.map_or(now, |next| next.0);
            prop_assert_eq!(&Cutting::read(&now.write(), &own).unwrap(), &now);
            // With what waits in a further bin, the checker must find every item whole.
            let (mut packing, mut larger) = (now.packing(), (*own).clone());
            larger.unequal = (0..own.bins).map(|bin| own.capacity_of(bin)).chain([u64::MAX]).collect();
            larger.bins += 1;
            packing.open(own.bins);
            now.waiting().into_iter().for_each(|item| packing.put(item, now.rest(item)));
            prop_assert_eq!(packing.check(&larger), Ok(()));
            prop_assert_eq!(packing.objective(), now.cuts());
            let blocks = now.blocks();
            prop_assert_eq!(blocks.iter().map(|block| block.bins.len()).sum::<usize>(), now.bin_count());
            prop_assert!(blocks.iter().all(|block| block.cuts + 1 >= block.bins.len() as u64));
            prop_assert_eq!(blocks.iter().map(|block| block.cuts).sum::<u64>(), now.packing().objective());
        }
    }

    #[test]
    fn a_vm_is_refused_exactly_where_the_checker_would_find_a_node_overfull(
        nodes in 1..=2_usize,
        vms in proptest::collection::vec((1..8_u32, 1..16_u32, 0..8_u32, 0..9_u32), 1..9),
        moves in proptest::collection::vec((0..99_usize, 0..4_usize), 0..40),
    ) {
        let vm = |&(cores, memory, start, life): &(u32, u32, u32, u32)| format!("{cores}:{memory}:{start}:{}", start + life);
        let listed = Vec::from_iter(vms.iter().map(vm)).join(",");
        let own = instance(&format!("problem=temporal&node-cores=8&node-memory=16&large-above=8&nodes={nodes}&vms={listed}")).temporal();
        // The VMs that wait get a server each, so that the checker can judge the others.
        let is_sound = |hosting: &Hosting| {
            let mut all = hosting.clone();
            for vm in hosting.waiting() {
                all.places[vm.index()] = Place::offered_to(vm, all.extent(), &own).next().unwrap();
            }
            all.packing().check(&own).is_ok()
        };
        let mut now = Hosting::empty(&own);
        for (vm, node) in moves {
            let vm = Item((vm % vms.len()) as u32);
            match now.moved(vm, Some(node)) {
                Ok((next, _)) => now = next,
                Err(_) => {
                    let mut forced = now.clone();
                    let server = (node / 2).min(vms.len() - 1);
                    forced.places[vm.index()] = Place::offered_to(vm, server, &own).take(1 + node % 2).last().unwrap();
                    prop_assert!(!is_sound(&forced) && forced.overfull().is_some());
                }
            }
            prop_assert!(is_sound(&now));
            prop_assert_eq!(&Hosting::read(&now.write(), &own).unwrap(), &now);
        }
    }
}
