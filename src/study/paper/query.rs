//! The terms that say which figure a cell or a claim is about: a statistic, and of which runs.

use crate::base::quoted;
use crate::study::Plan;

/// What is read off each run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    Result,
    Bound,
    Gap,
    Reached,
    Proved,
    Steps,
    Seconds,
    /// By its place on the study's `count` line.
    Count(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Summary {
    /// The sum over the instances, as a mean over the seeds.
    Total,
    Mean,
    Median,
    Least,
    Most,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Statistic {
    Of(Summary, Quantity),
    Instances,
    /// The instances on which some run misses the optimum.
    Missed,
    /// Those on which every run does.
    Unsolved,
    /// Of the rank-sum test between two arms.
    PValue,
    /// The slope of the mean time against the sweep's values, both as logarithms.
    Growth,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub statistic: Statistic,
    /// How the figures of several arms become one.
    pub across: Summary,
    pub arms: Vec<usize>,
    /// Of families or instances, each perhaps ending in `*`. None means all.
    pub names: Vec<String>,
    /// Leaves out the instances that this arm proves optimal.
    pub unproved_by: Option<usize>,
    /// Takes the results as they were at this step.
    pub step: Option<u64>,
}

impl Query {
    /// `text` is terms with commas between them. The error follows the line's first word.
    pub fn read(text: &str, plan: &Plan) -> Result<Self, String> {
        let (mut statistic, mut across, mut unproved_by, mut step) = (None, None, None, None);
        let (mut variants, mut values, mut names) = (Vec::new(), Vec::new(), Vec::new());
        let variant = |name: &str| plan.arms.iter().position(|arm| arm.variant == name);
        for term in text.split(',').map(str::trim).filter(|term| !["", "all"].contains(term)) {
            if variant(term).is_some() {
                variants.push(term);
            } else if plan.arms.iter().any(|arm| arm.value.as_deref() == Some(term)) {
                values.push(term);
            } else if let Some(name) = term.strip_prefix("unproved by ") {
                let unknown = || format!("names no variant in {}", quoted(term));
                unproved_by = Some(variant(name).ok_or_else(unknown)?);
            } else if let Some(number) = term.strip_prefix("at step ") {
                let wrong = |_| format!("needs a whole number in {}", quoted(term));
                step = Some(number.parse().map_err(wrong)?);
            } else if ["highest", "lowest"].contains(&term) {
                across = Some(if term == "highest" { Summary::Most } else { Summary::Least });
            } else if let Some(found) = Statistic::read(term, plan)? {
                statistic = Some(found);
            } else {
                names.push(term.to_owned());
            }
        }
        let is_among = |own: &str, wanted: &[&str]| wanted.is_empty() || wanted.contains(&own);
        let arms = Vec::from_iter((0..plan.arms.len()).filter(|&arm| {
            let arm = &plan.arms[arm];
            is_among(&arm.variant, &variants)
                && is_among(arm.value.as_deref().unwrap_or_default(), &values)
        }));
        let across = across.unwrap_or(match statistic {
            Some(Statistic::Of(extreme @ (Summary::Least | Summary::Most), _)) => extreme,
            _ => Summary::Mean,
        });
        match statistic {
            None => Err(format!("needs a statistic, such as optima, in {}", quoted(text))),
            Some(Statistic::PValue) if arms.len() != 2 => {
                Err(format!("must name two variants for p, in {}", quoted(text)))
            }
            Some(statistic) => Ok(Self { statistic, across, arms, names, unproved_by, step }),
        }
    }
}

impl Statistic {
    /// The label of an axis that shows it.
    pub fn words(self, plan: &Plan) -> String {
        let (summary, quantity) = match self {
            Self::Of(Summary::Total, Quantity::Reached) => return "optima reached".to_owned(),
            Self::Of(Summary::Total, Quantity::Proved) => return "optima proved".to_owned(),
            Self::Of(Summary::Mean, Quantity::Reached) => {
                return "share of optima reached".to_owned();
            }
            Self::Of(Summary::Mean, Quantity::Proved) => {
                return "share of optima proved".to_owned();
            }
            Self::Of(summary, quantity) => (summary, quantity),
            Self::Instances => return "instances".to_owned(),
            Self::Missed => return "instances that some run misses".to_owned(),
            Self::Unsolved => return "instances that every run misses".to_owned(),
            Self::PValue => return "p-value".to_owned(),
            Self::Growth => return "exponent of the time's growth".to_owned(),
        };
        let summary = match summary {
            Summary::Total => "total",
            Summary::Mean => "mean",
            Summary::Median => "median",
            Summary::Least => "least",
            Summary::Most => "greatest",
        };
        let quantity = match quantity {
            Quantity::Result => "result",
            Quantity::Bound => "bound",
            Quantity::Gap => "gap",
            Quantity::Reached => "optima reached",
            Quantity::Proved => "optima proved",
            Quantity::Steps => "number of steps",
            Quantity::Seconds => "time in seconds",
            Quantity::Count(place) => &plan.counts[place],
        };
        format!("{summary} {quantity}")
    }

    fn read(term: &str, plan: &Plan) -> Result<Option<Self>, String> {
        let (first, rest) = term.split_once(' ').unwrap_or((term, ""));
        let summary = match (first, rest.is_empty()) {
            ("optima", true) => return Self::read("total reached", plan),
            ("instances", true) => return Ok(Some(Self::Instances)),
            ("missed", true) => return Ok(Some(Self::Missed)),
            ("unsolved", true) => return Ok(Some(Self::Unsolved)),
            ("p", true) => return Ok(Some(Self::PValue)),
            ("growth", true) => return Ok(Some(Self::Growth)),
            ("total", false) => Summary::Total,
            ("mean", false) => Summary::Mean,
            ("median", false) => Summary::Median,
            ("least", false) => Summary::Least,
            ("most", false) => Summary::Most,
            _ => return Ok(None),
        };
        let quantity = match rest {
            "result" => Quantity::Result,
            "bound" => Quantity::Bound,
            "gap" => Quantity::Gap,
            "reached" => Quantity::Reached,
            "proved" => Quantity::Proved,
            "steps" => Quantity::Steps,
            "seconds" => Quantity::Seconds,
            _ => Quantity::Count(plan.counts.iter().position(|name| name == rest).ok_or_else(|| {
                format!(
                    "cannot take the {first} of {}; there are result, bound, gap, reached, proved, \
                     steps, seconds and the names on the count line",
                    quoted(rest)
                )
            })?),
        };
        Ok(Some(Self::Of(summary, quantity)))
    }
}
