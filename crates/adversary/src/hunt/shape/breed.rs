//! Random shapes, and random changes to one. Many are no valid blueprint, and the search skips those.

use super::figure::{Arrow, FIRST_FREE, MOST_GROUPS, REST, Shape, TARGET};
use super::space::Space;
use super::term::Term;
use pprlab_oracle::{Kind, Stream};

const MOST_ARROWS: usize = 8;

pub(in crate::hunt) struct Breeder<'a> {
    space: &'a Space,
    stream: Stream,
}

impl<'a> Breeder<'a> {
    pub(in crate::hunt) fn new(space: &'a Space, stream: Stream) -> Self {
        Self { space, stream }
    }

    pub(in crate::hunt) fn below(&mut self, count: usize) -> usize {
        self.stream.below(count as u32) as usize
    }

    pub(in crate::hunt) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub(in crate::hunt) fn fresh(&mut self) -> Shape {
        let mut shape = Shape::empty();
        for _ in 0..1 + self.below(3) {
            self.add_group(&mut shape);
        }
        if self.space.pairs {
            self.add_source(&mut shape);
        }
        for _ in 0..self.below(4) {
            self.add_arrow(&mut shape);
        }
        shape
    }

    /// One change, and then another in one case of three.
    pub(in crate::hunt) fn changed(&mut self, parent: &Shape) -> Shape {
        let mut shape = parent.clone();
        loop {
            match self.below(10) {
                0..=2 => self.change_group(&mut shape),
                3..=5 => self.change_arrow(&mut shape),
                6 | 7 => self.add_arrow(&mut shape),
                8 => self.add_group(&mut shape),
                _ => self.split_arrow(&mut shape),
            }
            if !self.one_in(3) {
                return shape;
            }
        }
    }

    /// The source points to one of the groups so far, or to a new one that leads nowhere, or to both.
    fn add_source(&mut self, shape: &mut Shape) {
        let earlier = FIRST_FREE + self.below(shape.sizes.len() - FIRST_FREE);
        shape.source = shape.sizes.len();
        shape.sizes.push(Term::ONE);
        let choice = self.below(3);
        if choice != 0 {
            shape.arrows.push(self.arrow(shape, shape.source, earlier));
        }
        if choice != 1 {
            let dead_end = shape.sizes.len();
            shape.sizes.push(self.size());
            shape.arrows.push(self.arrow(shape, shape.source, dead_end));
        }
    }

    /// The new group points to an earlier one, so that it usually reaches the target.
    fn add_group(&mut self, shape: &mut Shape) {
        let group = shape.sizes.len();
        if shape.named_groups() == MOST_GROUPS || shape.arrows.len() == MOST_ARROWS {
            return;
        }
        let earlier = self.below(group);
        shape.sizes.push(self.size());
        let to = if earlier == REST { TARGET } else { earlier };
        shape.arrows.push(self.arrow(shape, group, to));
    }

    fn add_arrow(&mut self, shape: &mut Shape) {
        if shape.arrows.len() < MOST_ARROWS {
            let from = self.below(shape.sizes.len());
            let to = self.below(shape.sizes.len());
            shape.arrows.push(self.arrow(shape, from, to));
        }
    }

    /// Puts a new group in the middle of a link.
    fn split_arrow(&mut self, shape: &mut Shape) {
        let group = shape.sizes.len();
        if shape.named_groups() == MOST_GROUPS || !(1..MOST_ARROWS).contains(&shape.arrows.len()) {
            return;
        }
        let link = self.below(shape.arrows.len());
        shape.sizes.push(self.size());
        let to = std::mem::replace(&mut shape.arrows[link].to, group);
        shape.arrows.push(self.arrow(shape, group, to));
    }

    fn change_group(&mut self, shape: &mut Shape) {
        if shape.sizes.len() == FIRST_FREE {
            return self.add_group(shape);
        }
        let group = FIRST_FREE + self.below(shape.sizes.len() - FIRST_FREE);
        match self.below(6) {
            _ if group == shape.source => self.add_arrow(shape),
            0 => shape.remove_group(group),
            1 | 2 => shape.sizes[group] = self.size(),
            _ => shape.sizes[group] = self.nudged(shape.sizes[group]),
        }
    }

    fn change_arrow(&mut self, shape: &mut Shape) {
        if shape.arrows.is_empty() {
            return self.add_arrow(shape);
        }
        let link = self.below(shape.arrows.len());
        let Arrow {
            from, to, degree, ..
        } = shape.arrows[link];
        match self.below(6) {
            0 => _ = shape.arrows.remove(link),
            1 => shape.arrows[link].to = self.below(shape.sizes.len()),
            2 | 3 => shape.arrows[link] = self.arrow(shape, from, to),
            _ => shape.arrows[link].degree = self.nudged(degree),
        }
    }

    fn arrow(&mut self, shape: &Shape, from: usize, to: usize) -> Arrow {
        let mut arrow = Arrow::plain(from, to);
        // Where degrees are bounded, only a tree lets a large group point to a small one.
        let wants_tree = self.space.max_degree().is_some() || self.one_in(4);
        if wants_tree && from != REST && shape.sizes[from] > shape.sizes[to] {
            arrow.tree = Some(self.degree().max(Term::TWO));
        } else if self.one_in(2) {
            arrow.degree = self.degree();
        }
        if self.space.kind == Kind::Weighted && self.one_in(2) {
            arrow.weight = self.size();
        }
        arrow
    }

    /// The two extremes are drawn more often, since most hard graphs have a hub or a crowd.
    fn size(&mut self) -> Term {
        match self.below(6) {
            0 => Term::ONE,
            1 => Term::LINEAR,
            _ => self.one_of(Term::all().collect()),
        }
    }

    fn degree(&mut self) -> Term {
        let Some(most) = self.space.max_degree() else {
            return self.size();
        };
        let is_allowed = |term: &Term| term.constant().is_some_and(|degree| degree <= most);
        self.one_of(Term::all().filter(is_allowed).collect())
    }

    fn nudged(&mut self, term: Term) -> Term {
        term.moved([-2, -1, 1, 2][self.below(4)])
    }

    fn one_of(&mut self, terms: Vec<Term>) -> Term {
        terms[self.below(terms.len())]
    }
}
