//! Questions about a run's past, answered a little at a time on copies of its checkpoints.

use std::sync::Arc;

use super::bench::Breed;
use super::protocol::{Answer, Question};
use super::timeline::{Replay, Timeline};
use crate::base::{Item, Random};
use crate::evolution::Birth;
use crate::problem::Instance;
use crate::scene::family::{Ancestor, REPEATS, Trail};
use crate::scene::{Bench, Edit, Group, Part, Story};

const MOST_ANCESTORS: usize = 60;

pub struct Inquiry {
    pub question: Question,
    /// As far as it is known.
    pub answer: Answer,
    /// The birth that is looked at next; `None` once there is none.
    replay: Option<Replay>,
    rivals: Vec<Breed>,
}

impl Inquiry {
    pub fn new(question: Question, timeline: &Timeline, bench: &Bench) -> Self {
        let (birth, answer) = match question {
            Question::Story(birth) => (birth, Answer::Story(None)),
            Question::Ancestry(birth) => (birth, Answer::Ancestry(Vec::new())),
            Question::Origin(birth, _) => {
                (birth, Answer::Origin(Trail { birth, ..Trail::default() }))
            }
            Question::Repeat(birth, _) => (birth, Answer::Repeat(Default::default())),
        };
        let mut replay = timeline.replay(birth);
        replay.iter_mut().for_each(|replay| replay.bench.clone_from(bench));
        Self { question, answer, replay, rivals: Vec::new() }
    }

    /// Does a little of the work. False once the answer is whole.
    pub fn step(&mut self, timeline: &Timeline) -> bool {
        let Some(replay) = &mut self.replay else { return false };
        if replay.step() {
            return true;
        }
        let instance = &timeline.run.scenario.instance;
        let next = match (&mut self.answer, &self.question) {
            (Answer::Repeat(children), &Question::Repeat(_, rival)) => {
                if self.rivals.is_empty() {
                    self.rivals = replay.rivals();
                }
                if rival >= self.rivals.len() {
                    return false;
                }
                let random = Random::new(children[0].len() as u64);
                let [Some(own), Some(other)] =
                    [0, rival].map(|which| self.rivals[which](random.clone()))
                else {
                    return false;
                };
                for (children, child) in children.iter_mut().zip([own, other]) {
                    children.push(child);
                }
                return children[0].len() < REPEATS;
            }
            (Answer::Origin(trail), Question::Origin(_, items)) => {
                replay.story().and_then(|story| follow(trail, items, &story, instance))
            }
            (Answer::Ancestry(line), _) => replay.story().and_then(|story| ascend(line, story)),
            (answer, _) => {
                *answer = Answer::Story(replay.story().map(Arc::new));
                None
            }
        };
        self.replay = next.and_then(|birth| timeline.replay(birth));
        self.replay.is_some()
    }
}

/// Adds the story's individual to the line, and returns its fitter parent.
fn ascend(line: &mut Vec<Ancestor>, story: Story) -> Option<Birth> {
    let mut parents: Vec<_> = story.parents.iter().map(|(_, member)| *member).collect();
    parents.rotate_left(story.fitter_parent().unwrap_or(0));
    let next = parents.first().map(|parent| parent.birth);
    line.push(Ancestor { member: story.member?, made_by: story.title, parents });
    next.filter(|_| line.len() < MOST_ANCESTORS)
}

/// Returns the parent that had the bin already, or else notes the move that finished it.
fn follow(trail: &mut Trail, items: &[Item], story: &Story, instance: &Instance) -> Option<Birth> {
    let (key, last) = (Group::key(items, instance), story.scene_after(story.moves.len()));
    let is_it =
        |group: &Group| group.items.len() == key.len() && Group::key(&group.items, instance) == key;
    let own = last.rows[last.made()?].living().find(|group| is_it(group))?;
    let parents = last.rows.iter().filter(|row| row.part == Part::Parent).zip(&story.parents);
    let holders = parents.filter_map(|(row, (_, parent))| {
        Some((row.groups.iter().find(|group| is_it(group))?.origin == own.origin, parent.birth))
    });
    // If both parents have it, the one that passed it on counts.
    if let Some((_, parent)) = holders.max_by_key(|(passed_on, _)| *passed_on) {
        (trail.birth, trail.handed_on) = (parent, trail.handed_on + 1);
        return Some(parent);
    }
    let finishes = |edit: &Edit| matches!(edit, Edit::Set(_, group) if is_it(group));
    let position = story.moves.iter().position(|one| one.edits.iter().any(finishes));
    trail.made_in = Some(position.unwrap_or(0) + 1);
    None
}
