use super::Chromosome;
use crate::evolution::Member;

#[derive(Clone, Debug, Default)]
pub struct Individual {
    pub chromosome: Chromosome,
    pub member: Member,
}
