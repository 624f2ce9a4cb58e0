//! The automaton that a scanner runs: minimal, with a verdict for each state.

use scanner_rt::internal::{Entry, Verdict};

use super::bytes::ByteSet;
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::{RuleId, StateId};
use scanner_core::spec::Spec;

pub(super) struct Machine {
    pub dfa: Dfa,
    pub verdicts: Vec<Verdict>,
    /// Those of matches that end with the input, where a pattern asks for that.
    pub end_verdicts: Vec<Verdict>,
    /// Whether each byte past ASCII stands for a whole character, of several bytes.
    pub reads_symbols: bool,
    /// The bytes after which a line may start.
    pub line_ends: ByteSet,
    /// The bytes of each class.
    members: Vec<ByteSet>,
}

impl Machine {
    /// The minimal form of `dfa`, whose states have the two verdicts of their first rule.
    pub fn of(spec: &Spec, dfa: &Dfa, verdict: impl Fn(RuleId) -> [Verdict; 2]) -> Self {
        let dfa = dfa.minimize();
        let firsts = dfa.accepts.iter().map(|rules| rules.first().copied());
        let pairs = firsts.map(|rule| rule.map_or([Verdict::None; 2], &verdict));
        let (verdicts, end_verdicts) = pairs.map(|[plain, at_end]| (plain, at_end)).unzip();
        let mut members = vec![ByteSet::EMPTY; dfa.class_count];
        for byte in 0..=255 {
            members[usize::from(dfa.classes[usize::from(byte)])].insert(byte);
        }
        let any_newline = spec.options.any_newline;
        Self {
            dfa,
            verdicts,
            end_verdicts,
            reads_symbols: spec.symbols.is_some(),
            line_ends: ByteSet::of(|byte| byte == b'\n' || byte == b'\r' && any_newline),
            members,
        }
    }

    pub fn start(&self, entry: Entry) -> StateId {
        self.dfa.starts[entry.index()]
    }

    pub fn verdict(&self, state: StateId) -> Verdict {
        self.verdicts[state.index()]
    }

    /// The action of a match that ends in `state`, if running it is all there is to do.
    pub fn action(&self, state: StateId) -> Option<usize> {
        match self.verdict(state) {
            Verdict::Action(action) if !self.minds_end(state) => Some(action),
            _ => None,
        }
    }

    /// Whether it matters in `state` if the input ends there.
    pub fn minds_end(&self, state: StateId) -> bool {
        self.end_verdicts[state.index()] != Verdict::None
    }

    pub fn accepts(&self, state: StateId) -> bool {
        self.verdict(state) != Verdict::None
    }

    /// The live states that `state` leads to, each with its bytes.
    pub fn moves(&self, state: StateId) -> Vec<(ByteSet, StateId)> {
        let mut moves: Vec<(ByteSet, StateId)> = Vec::new();
        for (&to, &bytes) in self.dfa.row(state).iter().zip(&self.members) {
            if to.0 != 0 {
                match moves.iter_mut().find(|known| known.1.0 == to.0) {
                    Some(known) => known.0 = known.0 | bytes,
                    None => moves.push((bytes, to)),
                }
            }
        }
        moves
    }

    /// The bytes on which two states have different moves.
    pub fn differences(&self, state: StateId, other: StateId) -> ByteSet {
        let moves = self.dfa.row(state).iter().zip(self.dfa.row(other));
        let differing = moves.zip(&self.members).filter(|((a, b), _)| a.0 != b.0);
        differing.fold(ByteSet::EMPTY, |all, (_, &bytes)| all | bytes)
    }

    /// The bytes of input that can follow in `state`.
    pub fn live(&self, state: StateId) -> ByteSet {
        self.possibly(self.differences(state, StateId::DEAD))
    }

    /// The bytes of input that leave `state` as it is.
    pub fn run(&self, state: StateId) -> ByteSet {
        let moves = self.dfa.row(state).iter().zip(&self.members);
        let loops = moves.filter(|(to, _)| to.0 == state.0);
        self.surely(loops.fold(ByteSet::EMPTY, |all, (_, &bytes)| all | bytes))
    }

    /// The bytes of input that are always part of one of `symbols`.
    pub fn surely(&self, symbols: ByteSet) -> ByteSet {
        match self.reads_symbols && !symbols.covers(ByteSet::HIGH) {
            true => symbols & !ByteSet::HIGH,
            false => symbols,
        }
    }

    /// The bytes of input that may be part of one of `symbols`.
    pub fn possibly(&self, symbols: ByteSet) -> ByteSet {
        !self.surely(!symbols)
    }

    /// Whether `byte` is by itself what the automaton reads.
    pub fn is_narrow(&self, byte: u8) -> bool {
        !self.reads_symbols || byte.is_ascii()
    }

    /// The moves that start a match in `condition`, wherever in a line it is.
    pub fn first_moves(&self, condition: usize) -> Vec<(ByteSet, StateId)> {
        let [within, _] = Entry::both(condition);
        let alike = !self.line_sensitive(condition);
        let moves = self.moves(self.start(within)).into_iter();
        let moves = moves.map(|(bytes, to)| (bytes & alike, to));
        moves.filter(|(bytes, _)| !bytes.is_empty()).collect()
    }

    /// The first bytes to which it matters in `condition` whether they start a line.
    pub fn line_sensitive(&self, condition: usize) -> ByteSet {
        let [within, at_bol] = Entry::both(condition).map(|entry| self.start(entry));
        self.differences(within, at_bol)
    }

    /// The bytes that are a whole match from `entry` whatever follows, with their actions.
    pub fn lone_matches(&self, entry: Entry) -> impl Iterator<Item = (ByteSet, usize)> {
        let moves = self.moves(self.start(entry)).into_iter();
        let lone = moves.filter(|&(_, to)| self.live(to).is_empty());
        lone.filter_map(|(bytes, to)| Some((bytes, self.action(to)?)))
    }
}
