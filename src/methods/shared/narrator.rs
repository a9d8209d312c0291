//! Writes a story: [`Narrator::say`] begins a move, and what follows it belongs to that move.

use super::balance;
use crate::base::Item;
use crate::evolution::Member;
use crate::problem::Instance;
use crate::scene::{
    Edit, Group, Holder, Move, Note, Origin, Part, Row, Scene, Sentence, Shape, Spot, Status,
    Story, sentence,
};

pub struct Narrator {
    pub story: Story,
    /// After the moves so far.
    pub scene: Scene,
    /// Each item that was freed, with the group that it left.
    freed: Vec<(Item, Spot)>,
}

impl Narrator {
    pub fn new(title: impl Into<String>, code: impl Into<String>, scene: Scene) -> Self {
        let (title, code) = (title.into(), code.into());
        Self {
            story: Story { title, code, first: scene.clone(), ..Story::default() },
            scene,
            freed: Vec::new(),
        }
    }

    /// For the birth of an individual that has all `count` items. Each parent comes with its part
    /// in the making and its groups. A lone parent is mutated, so the made row starts as its copy.
    pub fn of_birth(
        title: impl Into<String>,
        code: impl Into<String>,
        parents: Vec<(&str, Member, Vec<Group>)>,
        instance: &Instance,
    ) -> Self {
        let made = match &parents[..] {
            [] => Row::new("New individual", Part::Made, Vec::new()),
            [(.., groups)] => Row::new("Mutant", Part::Made, groups.clone()),
            _ => Row::new("Child", Part::Made, Vec::new()),
        };
        let (mut scene, mut named, is_couple) = (Scene::default(), Vec::new(), parents.len() == 2);
        for (which, (part, member, groups)) in parents.into_iter().enumerate() {
            let title = format!("{part}: {}", balance::figures(&member, instance));
            scene.rows.push(Row::parent(title, is_couple.then_some(which), groups));
            named.push((part.to_owned(), member));
        }
        scene.rows.push(made);
        scene.pool = Item::all(instance.count()).collect();
        let mut narrator = Self::new(title, code, scene);
        narrator.story.parents = named;
        narrator
    }

    /// `line` is the label of the running line of pseudocode.
    pub fn say(&mut self, line: &str, sentence: impl Into<Sentence>) -> &mut Self {
        let (line, sentence) = (line.to_owned(), sentence.into());
        self.story.moves.push(Move { line, sentence, ..Move::default() });
        self
    }

    pub fn latest(&mut self) -> &mut Move {
        self.story.moves.last_mut().expect("a move has been begun")
    }

    pub fn at(&mut self, spot: Spot) -> &mut Self {
        if !self.latest().spots.contains(&spot) {
            self.latest().spots.push(spot);
        }
        self
    }

    pub fn about(&mut self, items: &[Item]) -> &mut Self {
        self.latest().items.extend(items);
        self
    }

    pub fn value(&mut self, name: &str, value: impl ToString) -> &mut Self {
        self.latest().values.push((name.to_owned(), value.to_string()));
        self
    }

    pub fn edit(&mut self, edit: Edit) -> &mut Self {
        edit.apply(&mut self.scene);
        self.latest().edits.push(edit);
        self
    }

    pub fn mark(&mut self, spot: Spot, status: Status) -> &mut Self {
        self.at(spot).edit(Edit::Mark(spot, status))
    }

    pub fn change(&mut self, spot: Spot, change: impl FnOnce(&mut Group)) -> &mut Self {
        let mut group = self.scene.group(spot).clone();
        change(&mut group);
        self.at(spot).edit(Edit::Set(spot, group))
    }

    /// Where the made row's next group will be.
    pub fn next_spot(&self) -> Spot {
        let row = self.scene.made().expect("something is being made");
        Spot(row, self.scene.rows[row].groups.len())
    }

    /// Adds an empty group to the made row.
    pub fn open(&mut self, name: impl ToString, shape: Shape) -> &mut Self {
        let group = Group { origin: Origin::Built, ..Group::new(name, Vec::new(), shape) };
        let spot = self.next_spot();
        self.at(spot).edit(Edit::Set(spot, group))
    }

    /// Adds a copy of a parent's group to the made row.
    pub fn inherit(&mut self, from: Spot, name: impl ToString) -> &mut Self {
        let (parent, to) = (self.scene.group(from).clone(), self.next_spot());
        let copy = Group {
            name: name.to_string(),
            note: Some(Note::InheritedFrom(parent.name.clone())),
            ..parent
        };
        self.mark(from, Status::Kept).at(to).edit(Edit::Set(to, copy))
    }

    /// Moves free items into a bin or a block.
    pub fn put(&mut self, spot: Spot, items: &[Item]) -> &mut Self {
        self.about(items).change(spot, |group| {
            group.items.extend(items);
            group.added.extend(items);
        })
    }

    /// Frees some items of a bin.
    pub fn take(&mut self, spot: Spot, items: &[Item]) -> &mut Self {
        self.freed.extend(items.iter().map(|&item| (item, spot)));
        self.about(items).change(spot, |group| {
            group.items.retain(|item| !items.contains(item));
            group.added.retain(|item| !items.contains(item));
        })
    }

    /// Frees all the items of a group, whose place in the row stays.
    pub fn empty(&mut self, spot: Spot) -> &mut Self {
        let items = self.scene.group(spot).items.clone();
        self.freed.extend(items.iter().map(|&item| (item, spot)));
        self.about(&items).change(spot, |group| {
            (group.items, group.added, group.status) = (Vec::new(), Vec::new(), Status::Gone);
        })
    }

    /// Why an item is in none of the made row's groups, and the groups that this names.
    fn loss(&self, item: Item, holder: Holder) -> (Sentence, Vec<Spot>) {
        let name = |spot: Spot| holder.named(&self.scene.group(spot).name);
        if let Some(&(_, spot)) = self.freed.iter().rfind(|(own, _)| *own == item) {
            let words = match self.scene.group(spot).status {
                Status::Gone => sentence!("was freed when ", name(spot), " was emptied"),
                _ => sentence!("was swapped out of ", name(spot)),
            };
            return (words, vec![spot]);
        }
        let home = |row: usize| {
            let at = self.scene.rows[row].groups.iter().position(|one| one.items.contains(&item));
            at.map(|at| Spot(row, at))
        };
        match Vec::from_iter((0..self.story.parents.len()).filter_map(home))[..] {
            [a, b] => (
                sentence!("is missing, as neither ", name(a), " nor ", name(b), " was inherited"),
                vec![a, b],
            ),
            _ => ("is next".into(), Vec::new()),
        }
    }

    /// Begins a move that puts an item back: `named`, why it needs a place, and then `rest`.
    pub fn put_back(
        &mut self,
        line: &str,
        (item, named): (Item, Sentence),
        holder: Holder,
        rest: Sentence,
    ) {
        let (loss, spots) = self.loss(item, holder);
        self.say(line, sentence!(named.capitalised(), " ", loss, ". ", rest));
        self.latest().spots = spots;
    }

    /// Ends a birth with its result and then its balance. `fate` is a sentence, or empty.
    pub fn born(mut self, member: Member, fate: &str, instance: &Instance) -> Story {
        // What is made on the bench joins no population.
        let fate = if member.birth.is_on_bench() { "" } else { fate };
        let beaten = self.story.parents.iter().filter(|(_, old)| member.fitness > old.fitness);
        let verdict = match (self.story.parents.len(), beaten.count()) {
            (0, _) => "",
            (1, 1) => ", better than before",
            (1, _) => ", no better than before",
            (_, 2) => ", better than both parents",
            (_, 1) => ", better than one parent",
            _ => ", no better than either parent",
        };
        let sentence =
            format!("The result has {}{verdict}. {fate}", balance::figures(&member, instance));
        self.say("result", sentence.trim_end()).value("fitness", balance::fitness(&member));
        self.story.member = Some(member);
        let sentence = balance::sentence(&self.story, &self.scene, instance);
        self.say("result", sentence).value("fitness", balance::fitness(&member));
        self.story
    }
}
