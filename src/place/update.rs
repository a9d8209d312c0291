//! From a place and an action to the next place.

use super::action::{Action, Manner, Screen};
use super::draft::Draft;
use super::lessons::{self, Progress};
use super::looks::Looks;
use super::model::{Moment, Place, Stage, Task, View};
use super::proposal::Capacity;
use super::setting_up::{self, with_draft};
use super::subject::Subject;
use super::work::Work;
use super::{answers, assignments, editor, forking};
use crate::base::{Pairs, Result};
use crate::code::{self, Function};
use crate::course::exercise::Kind;
use crate::course::hand;

/// Keeps in `work` whatever the action makes, or leaves behind. Only a link can be refused, and then
/// the place stays as it was. An action that makes no sense at this place changes nothing.
pub fn update(place: &Place, action: Action, work: &mut Work) -> Result<Place> {
    let makes_something = matches!(
        action,
        Action::Answer(_)
            | Action::TryItems(_)
            | Action::RunCode(_)
            | Action::Undo
            | Action::BringBack
            | Action::Retask(_)
    );
    let is_elsewhere = matches!(action.manner(), Manner::Arrive | Manner::Leave);
    let edits_lanes = action.manner() != Manner::Adjust && !is_elsewhere;
    if is_elsewhere || matches!(action, Action::Replace(_) | Action::SetInstance(_)) {
        (work.recent.capacity, work.recent.fork) = (Capacity::Inherited, None);
    }
    let mut next = next(place, action, work)?;
    if edits_lanes {
        setting_up::keep_lanes(place, &next, work);
    }
    if !is_elsewhere && next.part().is_some() && answers::written(&next) != answers::written(place)
    {
        assignments::record(&mut next, work);
    }
    if makes_something && next != *place {
        lessons::keep_stage(&next, work);
    }
    Ok(next)
}

fn next(place: &Place, action: Action, work: &mut Work) -> Result<Place> {
    let (mut next, draft) = (place.clone(), &place.stage.draft);
    let kind = place.exercise().map(|exercise| exercise.kind);
    match action {
        Action::Open(link) | Action::Retype(link) => next = Place::read(&link)?,
        Action::Visit(mut link) => {
            place.chrome.write(&mut link);
            next = Place::read(&link)?;
        }
        Action::Supply(data) => {
            let mut fields = draft.fields().clone();
            fields.overlay(&data.only(|key| key != "name" || draft.name().is_none()));
            next.stage.draft = fields.into();
        }
        Action::Accept => editor::accept(place, work),
        Action::Show(screen) => next = show(place, screen, work),
        Action::PackInstead(instance) => {
            next = show(place, Screen::ByHand, work);
            if next.task() == Some(&Task::default()) {
                next = with_draft(&next, setting_up::with_instance(draft, &instance), work);
            }
        }

        Action::Follow(link) => {
            next = lessons::follow(place, &link, work)?;
            if next.part().is_some()
                || next.exercise().is_none_or(|exercise| exercise.kind != Kind::Rule)
            {
                answers::resume(&mut next, work);
            }
        }
        Action::Read(lesson) => {
            let is_waiting =
                place.reading().filter(|own| own.lesson == lesson.key && draft.is_empty());
            if let Some(reading) = is_waiting {
                assignments::recall(&mut next, work);
                next = lessons::turn(&next, &lesson, reading.page, work)?;
            }
        }
        Action::Turn(lesson, page) => next = lessons::turn(place, &lesson, page, work)?,
        Action::Predict(position, said) => {
            if let Some(reading) = place.reading() {
                let said = Some(said.as_str()).filter(|said| !said.is_empty());
                work.replace(&Subject::prediction(reading, position), said);
            }
        }
        Action::AnswerPart(part, answer) if place.part() != Some(part) => {
            assignments::answer(&mut next, part, &answer, work)
        }
        Action::AnswerPart(..) => {}
        Action::Name(lesson, student) => assignments::name(&mut next, &lesson, &student, work),
        Action::CatchUp => assignments::catch_up(&mut next, work),
        Action::StartAnew => assignments::start_anew(&mut next, work),
        Action::Resume(sheet) => assignments::resume(&mut next, sheet, work),
        Action::ResumeExercise(link) => {
            next = assignments::resumed_exercise(place, &link).unwrap_or(next)
        }
        Action::Outline(outline) => work.keep_outline(&outline),
        Action::Finish(lesson) => work.keep_progress(&lesson, Progress::Done),

        Action::NameStudy(name) | Action::OpenStudy(name) => {
            if let View::Study(own) = &mut next.view {
                *own = Some(name).filter(|name| !name.is_empty());
            }
        }

        // A lesson's stage is not there to be changed until its text has been read, and the gallery
        // may have none.
        _ if draft.is_empty()
            && (place.reading().is_some() || place.view == View::Gallery)
            && !matches!(action, Action::Present(_)) => {}
        Action::Replace(draft) => next = with_draft(place, draft, work),
        Action::SetInstance(instance) => {
            next = with_draft(place, setting_up::with_instance(draft, &instance), work);
        }
        Action::ChooseSolver(0, name) => next = with_draft(place, draft.with_solver(&name), work),
        Action::ChooseSolver(lane, name) => {
            setting_up::change_lane(&mut next, lane, |own| own.with_solver(&name));
        }
        Action::Type(0, key, text) => {
            work.recent.fork = forking::Offer::after_typing(place, key, work.recent.fork.take());
            next = with_draft(place, setting_up::typed(draft, key, &text, work), work);
        }
        Action::Type(lane, key, text) => {
            setting_up::change_lane(&mut next, lane, |own| own.with(key, &text));
        }
        Action::TypeData(text, options) => {
            next = with_draft(place, setting_up::with_data(draft, &text, &options, work), work);
        }
        Action::AddLane if place.view == View::Compare => {
            next.stage.add_lane();
            (next.stage.moment, next.stage.inspector) = Default::default();
        }
        Action::AddLane => {}
        Action::ExploreLane(lane) => {
            next = show(place, Screen::Explore, work);
            if let Some(own) = place.lane(lane) {
                next.stage.draft = draft.with_settings(&own.settings());
            }
        }
        Action::Fork(changes) => next = forking::fork(place, &changes).unwrap_or(next),
        Action::ForkInstead => {
            next = work.recent.fork.take().and_then(|offer| offer.take(place)).unwrap_or(next)
        }
        Action::DropFork(0, key) => {
            next = with_draft(place, draft.fields().only(|own| own != key).into(), work)
        }
        Action::DropFork(lane, key) => setting_up::change_lane(&mut next, lane, |own| {
            own.fields().only(|other| other != key).into()
        }),
        Action::RemoveLane(lane) => setting_up::remove_lane(&mut next.stage, lane),

        Action::TypeCode(old, new) => editor::keep(place, &old, &new, work),
        Action::RunCode(text) => {
            let Some(function) = draft.function() else { return Ok(next) };
            next = with_draft(place, draft.with(code::KEY, &text), work);
            // A rule is seen in its whole packing, and a crossover in its first children.
            next.stage.moment.step = if function == Function::Choose { u64::MAX } else { 1 };
        }

        Action::Inspect(inspector) => next.stage.inspector = inspector,
        Action::Browse(inspector) => next.stage.inspector = Some(inspector),
        Action::Look(focus) => next.stage.focus = focus,
        Action::Choose(looks) => next.stage.looks = looks,
        Action::Present(is_on) => next.chrome.is_presenting = is_on,

        Action::Answer(answer) => {
            next.task_mut().into_iter().for_each(|task| task.answer = answer.clone());
            answers::keep(place, &next, work);
        }
        Action::TryItems(items) if kind == Some(Kind::Fool) => {
            answers::try_items(&mut next, &items);
            answers::keep(place, &next, work);
        }
        Action::TryItems(_) => {}
        Action::Undo => answers::undo(&mut next, work),
        Action::BringBack => answers::bring_back(&mut next, work),
        Action::PlayBy(rules) => {
            if let Some(task) = next.task_mut() {
                *task = Task { rules, ..Task::default() };
                next.stage.lanes.clear();
                answers::resume(&mut next, work);
            }
        }
        Action::CompareWithSolvers if place.task().is_some() && kind.is_none() => {
            let (draft, moment) = (draft.with_solver("auto"), Moment::at(answers::SEARCH_STEPS));
            let quick = hand::quick_solver(draft.problem());
            let lanes = vec![draft.with_solver(quick).valid_settings()];
            next.stage = Stage { draft, lanes, moment, ..Stage::default() };
        }
        Action::CompareWithSolvers => {}
        Action::SetExercise { kind, solver, set, options } => {
            next = place.with_exercise(kind, &solver, set, &options);
        }
        Action::Retask(link) => {
            next = lessons::with_stage(place, &link)?;
            answers::resume(&mut next, work);
            let is_set = |place: &Place| {
                place.part().is_some() || place.exercise().is_some_and(|own| own.set.is_some())
            };
            let left =
                work.task_left(place).or(is_set(place).then_some(place)).filter(|_| !is_set(&next));
            work.recent.practising = left.cloned().zip(Subject::answer(&next));
        }
        Action::BackToTask => {
            if let Some(left) = work.task_left(place) {
                let mut link = left.stage_alone().link();
                left.part().inspect(|part| link.set("part", (part + 1).to_string()));
                next = lessons::with_stage(place, &link)?;
            }
        }
    }
    Ok(next)
}

/// The run stays on the stage, at its step. What belongs to the screen that is left waits in `work`.
fn show(place: &Place, screen: Screen, work: &mut Work) -> Place {
    if place.screen() == screen && place.reading().is_none() {
        return place.clone();
    }
    if place.screen() == Screen::ByHand {
        work.recent.by_hand = Some(place.clone());
    }
    let (old, chrome) = (&place.stage, place.chrome.clone());
    let draft = match old.draft.is_empty() {
        true => Draft::first_example(old.draft.problem()),
        false => old.draft.clone(),
    };
    let (moment, focus) = (Moment::at(old.moment.step), old.focus.clone());
    let looks = Looks { by_evaluations: old.looks.by_evaluations, ..Looks::default() };
    let stage = Stage { draft, moment, focus, looks, ..Stage::default() };
    let mut next = Place { view: View::Explore, stage, chrome };
    match screen {
        Screen::Gallery => next.view = View::Gallery,
        Screen::Explore => {}
        Screen::Study => next.view = View::Study(None),
        Screen::Learn => next.view = View::Lessons,
        Screen::Compare => {
            next.view = View::Compare;
            match (place.task(), &old.lanes[..]) {
                (None, lanes @ [_, ..]) => next.stage.lanes = lanes.to_vec(),
                _ => setting_up::resume_lanes(&mut next, work),
            }
            next.fit_lanes_to_view();
        }
        Screen::ByHand => {
            let left =
                work.recent.by_hand.as_ref().filter(|left| left.stage.draft == next.stage.draft);
            next.view = left.map_or(View::ByHand(Task::default()), |left| left.view.clone());
            next.stage.lanes = left.map_or(Vec::<Pairs>::new(), |left| left.stage.lanes.clone());
            answers::resume(&mut next, work);
        }
    }
    next
}
