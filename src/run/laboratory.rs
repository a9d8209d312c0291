//! The pictures of a population and of its operators, each with its caption.

use super::bench::{Made, Rivals, Source};
use super::census::{self, Census};
use super::evolve::{Audit, Evolve};
use crate::base::{Random, Result};
use crate::evolution::Birth;
use crate::problem::{Instance, Problem};
use crate::scene::lab::{Column, Fate, Lab, Layout, Ledger, Life, Lives, Matrix, Selection};
use crate::scene::words::{counted, number};
use crate::scene::{Bench, Row, Scene, Story};

const MOST_ROWS: usize = 200;
const MOST_COLUMNS: usize = 80;
const MOST_LIVES: usize = 30;
const MOST_POINTS: usize = 150;
/// The population has converged on a gene that this share of it has.
const CONVERGED: f64 = 0.8;

/// Each operator's name and title.
type Menu = Vec<(String, String)>;

/// A genetic algorithm at one step.
pub struct Laboratory<'a> {
    pub evolve: &'a dyn Evolve,
    pub instance: &'a Instance,
    pub step: u64,
    /// What a step is called.
    pub unit: &'a str,
}

impl Laboratory<'_> {
    fn noun(&self) -> &'static str {
        self.instance.problem().group()
    }

    pub fn population(&self) -> (Lab, String) {
        let (all, sizes) = (census::everyone(self.evolve), self.evolve.sizes());
        let mut genes = census::genes_of(&all, self.instance);
        genes.sort_by_key(|(_, places)| std::cmp::Reverse(places.len()));
        let merit = |rank: &usize| {
            (std::cmp::Reverse(all[*rank].member.objective), all[*rank].member.fitness)
        };
        let fittest = (0..all.len())
            .rev()
            .max_by(|a, b| merit(a).partial_cmp(&merit(b)).unwrap_or(std::cmp::Ordering::Equal))
            .unwrap_or(0);
        let each = all[fittest].genes.bin_count();
        // The columns cover about twice as many genes as one individual has.
        let (down, stride) =
            (all.len().div_ceil(MOST_ROWS), (2 * each).div_ceil(MOST_COLUMNS).max(1));
        let rows = all.len().div_ceil(down);
        let column = |(_, places): &(u64, Vec<(usize, usize)>)| {
            let mut has = vec![false; rows];
            places
                .iter()
                .filter(|(rank, _)| rank % down == 0)
                .for_each(|(rank, _)| has[rank / down] = true);
            Column {
                gene: census::gene(&all, places, self.instance),
                holders: places.len(),
                rows: has,
            }
        };
        let columns = Vec::from_iter(genes.iter().step_by(stride).take(MOST_COLUMNS).map(column));
        let names = match sizes[..] {
            [size] => [size / 2, size]
                .map(|rank| (rank.saturating_sub(1) / down, format!("rank {rank}")))
                .into(),
            _ => (0..sizes.len())
                .map(|island| {
                    ((island * sizes[0] + sizes[0] / 2) / down, format!("island {}", island + 1))
                })
                .collect(),
        };

        let common = genes
            .iter()
            .take_while(|(_, places)| places.len() as f64 >= CONVERGED * all.len() as f64)
            .count();
        let (noun, packings) = (self.noun(), counted(all.len(), "packing"));
        let verdict = match common {
            _ if 2 * common < each => "has not converged",
            _ if 5 * common < 4 * each => "has partly converged",
            _ => "has converged",
        };
        let example = columns
            .first()
            .filter(|_| common > 0)
            .map(|first| format!(" The most common is {}.", first.gene.named(self.instance)));
        let state = format!(
            "The population {verdict}: a good packing has {}, and at least 80% of the {packings} share {}.{}",
            counted(each, noun),
            counted(common, noun),
            example.unwrap_or_default()
        );
        let matrix =
            Matrix { size: all.len(), rows, names, fittest: fittest / down, columns, stride };
        (Lab::Population(matrix), format!("{state} Press a column to see its birth."))
    }

    pub fn genes(&self, census: &Census) -> (Lab, String) {
        let step = self.step.min(census.step);
        let until = |life: &Life| life.shares.partition_point(|point| point.0 <= step);
        let peak = |life: &Life| {
            life.shares[..until(life)].iter().map(|point| point.1).fold(0.0, f32::max)
        };
        let mut all = Vec::from_iter(census.lives(step).map(|life| (peak(life), life)));
        all.sort_by(|one, other| other.0.total_cmp(&one.0));
        let (dead, living): (Vec<&Life>, _) = all
            .iter()
            .map(|one| one.1)
            .partition(|life| life.died.is_some_and(|died| died <= step));
        // Of those that did well, the late ones would be crowded out by the many from the start.
        let (mut early, mut late): (Vec<&Life>, _) = living
            .iter()
            .take(MOST_LIVES.max(self.evolve.specimen(0).genes.bin_count()))
            .partition(|life| life.born == 0);
        late.sort_by_key(|life| life.born);
        let (older, newer) = late.split_at(late.len() / 2);
        early.truncate(MOST_LIVES);
        let kinds = [newer.iter().rev().copied().collect(), dead, older.to_vec(), early];
        let in_turn =
            (0..MOST_LIVES).flat_map(|nth| kinds.iter().filter_map(move |kind| kind.get(nth)));
        let cut = |life: &&Life| Life {
            gene: life.gene.clone(),
            born: life.born,
            died: life.died.filter(|&died| died <= step),
            shares: thinned(&life.shares[..until(life)]),
        };
        let lives = Vec::from_iter(in_turn.take(MOST_LIVES).map(cut));

        let (noun, unit) = (self.noun(), self.unit);
        let now = |life: &&Life| {
            life.shares.last().filter(|_| life.died.is_none()).map_or(0.0, |point| point.1)
        };
        let riser =
            lives.iter().filter(|life| life.born > 0).max_by(|a, b| now(a).total_cmp(&now(b)));
        let example = riser.filter(|life| now(life) > 0.0).map(|life| {
            format!(
                " The {noun} {} was born in {unit} {}, and {:.0}% have it now.",
                life.gene.named(self.instance),
                life.born,
                100.0 * now(&life)
            )
        });
        let lead = format!(
            "Each row is one {noun}, and its height is the share of the population that has it."
        );
        let words = format!("{lead}{} Press a row to see its birth.", example.unwrap_or_default());
        (Lab::Genes(Lives { unit: unit.to_owned(), last_step: step, lives }), words)
    }

    pub fn ledger(&self, census: &Census) -> (Lab, String) {
        let pages = thinned(census.pages(self.step));
        let goods = if self.instance.problem() == Problem::Classic {
            "full bins".to_owned()
        } else {
            format!("{}s", self.noun())
        };
        let [crossover, mutation] = pages[pages.len() - 1].1;
        let words = format!(
            "Crossover has made {} new {goods} and destroyed {}, and {} of its children replaced fitter packings. Mutation has made {} and destroyed {}.",
            crossover.made,
            crossover.destroyed,
            crossover.replaced_fitter,
            mutation.made,
            mutation.destroyed
        );
        (Lab::Ledger(Ledger { unit: self.unit.to_owned(), pages }), words)
    }

    /// `audits` are of the step that led here, and `island` is the one to show.
    pub fn selection(&self, mut audits: Vec<Audit>, island: usize) -> (Lab, String) {
        let (unit, step, count) = (self.unit, self.step, audits.len());
        let Audit { ranked, rule, deeds } =
            audits.get_mut(island).map(std::mem::take).unwrap_or_default();
        if deeds.is_empty() {
            return (
                Lab::Selection(Selection::default()),
                format!("Nobody was selected in {unit} {step}. Step on to see who is."),
            );
        }
        let mut fates =
            Vec::from_iter(ranked.iter().map(|&(_, chance)| Fate { chance, ..Fate::default() }));
        let rank_of = std::collections::HashMap::<Birth, usize>::from_iter(
            ranked.iter().map(|(member, _)| member.birth).zip(0..),
        );
        for deed in &deeds {
            let first = if deed.parents.len() == 2 { 0 } else { 2 };
            let parents = deed.parents.iter().map(|parent| (first, parent.member.birth));
            // A mutation in place is not also marked as a replacement.
            let other = deed.replaced.filter(|old| {
                first == 0
                    || old.birth != deed.parents[0].member.birth
                        && deed.made.member.birth != deed.parents[0].member.birth
            });
            for (event, birth) in parents.chain(other.map(|old| (first + 1, old.birth))) {
                if let Some(&rank) = rank_of.get(&birth) {
                    fates[rank].events[event] = Some(deed.made.member.birth);
                }
            }
        }
        let [parents, by_child] =
            [0, 1].map(|event| fates.iter().filter(|fate| fate.events[event].is_some()).count());
        let place = if count > 1 { format!(" of island {}", island + 1) } else { String::new() };
        let title = format!(
            "The {}{place} before {unit} {step}, and what became of each",
            counted(fates.len(), "packing")
        );
        let words = format!(
            "{rule} This time there were {}, and children replaced {by_child}. Press a mark to see that birth.",
            counted(parents, "parent")
        );
        (Lab::Selection(Selection { title, fates }), words)
    }

    fn lay_out(&self, bench: &Bench) -> Result<(Vec<Made>, Menu, Rivals)> {
        let size = self.evolve.sizes().iter().sum();
        let [a, b] =
            [0, 1].map(|which| Source::read(&bench.parents[which], which, size, self.instance));
        let workbench =
            self.evolve.workbench(&[a?, b?], Birth { step: self.step, number: Birth::BENCH })?;
        let operators =
            workbench.tools.iter().map(|tool| (tool.name.clone(), tool.title.clone())).collect();
        let rivals = Rivals::of(workbench.tools, &bench.operator)?;
        let parents = workbench.parents.into_iter().take(1 + usize::from(rivals.0[0].is_crossover));
        Ok((parents.collect(), operators, rivals))
    }

    fn parent_title(&self, which: usize, parent: &Made) -> String {
        let amount = self.instance.problem().amount(parent.member.objective.into());
        format!("Parent {}: {amount}, fitness {}", ["A", "B"][which], number(parent.member.fitness))
    }

    pub fn bench(&self, bench: &Bench) -> (Lab, String) {
        let (population, is_editable) =
            (self.evolve.sizes().iter().sum(), self.instance.problem() == Problem::Classic);
        let mut layout = Layout { population, is_editable, ..Layout::default() };
        match self.lay_out(bench) {
            Ok((parents, operators, Rivals(tools))) => {
                layout.error = (tools[0].apply)(Random::new(bench.draw), false).err();
                (layout.operators, layout.chosen) = (operators, tools[0].name.clone());
                let row = |(which, parent): (usize, &Made)| {
                    let held: usize = parent.groups.iter().map(|group| group.items.len()).sum();
                    let out = self.instance.count() - held;
                    let out =
                        (out > 0).then(|| format!(", and {} in no bin", counted(out, "item")));
                    Row::parent(
                        self.parent_title(which, parent) + &out.unwrap_or_default(),
                        Some(which),
                        parent.groups.clone(),
                    )
                };
                layout.scene = Scene::of(parents.iter().enumerate().map(row).collect());
            }
            Err(error) => layout.error = Some(error),
        }
        let words = match (&layout.error, is_editable) {
            (Some(error), _) => format!("This cannot be applied. {error}"),
            (None, true) => "Choose parents and an operator, and apply it. To change a parent, press an item and then a bin. None of this changes the run.".to_owned(),
            (None, false) => "Choose parents and an operator, and apply it. None of this changes the run.".to_owned(),
        };
        (Lab::Bench(layout), words)
    }

    pub fn rivals(&self, bench: &Bench) -> Option<Rivals> {
        Some(self.lay_out(bench).ok()?.2)
    }

    /// How the chosen operator makes its child, and what the others of its kind would have made.
    pub fn story(&self, bench: &Bench) -> Option<Story> {
        let ((parents, _, rivals), random) = (self.lay_out(bench).ok()?, Random::new(bench.draw));
        let mut story = (rivals.0[0].apply)(random.clone(), true).ok()?.story?;
        for (which, row) in story.first.rows.iter_mut().take(story.parents.len()).enumerate() {
            let which = which.min(parents.len() - 1);
            row.title = self.parent_title(which, &parents[which]);
        }
        Some(Story {
            title: format!("On the bench: {}", rivals.0[0].title),
            what_if: rivals.children(&random),
            ..story
        })
    }
}

/// Evenly spaced ones, with the first and the last.
fn thinned<T: Copy>(all: &[T]) -> Vec<T> {
    let count = all.len().min(MOST_POINTS);
    (0..count).map(|nth| all[nth * (all.len() - 1) / (count - 1).max(1)]).collect()
}
