//! How a condition's input is cut into pieces, and which pieces are sure to be tokens.
//!
//! `scanner_rt`'s `marks` module explains pieces. Whatever is not sure here is left to direct code.

use scanner_rt::internal::{Blanks, Entry, First, Keyword, KeywordHash};

use super::blanks::{self, LEAST_WORDS};
use super::bytes::ByteSet;
use super::machine::Machine;
use super::words::{Group, Words};
use crate::action::Program;
use scanner_core::automata::StateId;

/// The kind of piece that any byte may lengthen, and so is never sure.
const UNSURE: u16 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Survey {
    pub words: ByteSet,
    pub blanks: ByteSet,
    pub treatment: Blanks,
}

#[derive(PartialEq)]
pub(crate) struct Shortcuts {
    pub survey: Survey,
    /// For each byte.
    pub first: Vec<First>,
    pub after: Vec<u16>,
    /// The table of keywords.
    pub table: Option<usize>,
}

/// A piece's action, and the bytes that may lengthen it.
#[derive(Clone, Copy)]
struct Piece {
    action: usize,
    exits: ByteSet,
    is_word: bool,
}

/// Shortcuts gain by taking names, punctuation and blanks with no branch between them. Where those
/// have code to run, each costs a branch anyway, and direct code gets to it sooner. So unless the
/// spec `insists`, names must be only values, and blanks must be skipped or be values too.
pub(super) fn plan(
    machine: &Machine,
    program: &Program,
    words: &mut Words,
    condition: usize,
    insists: bool,
) -> Option<Shortcuts> {
    let moves = machine.first_moves(condition);
    let [within, at_bol] = Entry::both(condition).map(|entry| machine.start(entry));
    let groups = words.from(within);
    let groups = groups.iter().map(|&group| &words.groups[group]);
    let group = groups.max_by_key(|group| group.firsts.len());
    let survey = survey(machine, program, [within, at_bol], group);

    let mut pieces = [None; 256];
    for &(bytes, to) in &moves {
        for byte in machine.surely(bytes).iter() {
            pieces[usize::from(byte)] = piece(machine, &survey, group, byte, to);
        }
    }
    if let Some(table) = group.map(|group| &words.tables[group.table]) {
        // Any piece may be looked up, and one that is no word must not find a slot.
        let firsts = table.words().map(|(key, _)| key as u8);
        let folded = firsts.filter(|_| table.hash.folds);
        for byte in folded
            .flat_map(|byte| [byte, byte ^ KeywordHash::CASE])
            .chain([0])
        {
            pieces[usize::from(byte)].take_if(|piece| !piece.is_word);
        }
    }
    let is_plain = |byte: u8| {
        pieces[usize::from(byte)].is_some_and(|piece| program.is_plain_value(piece.action))
    };
    let plain_words = survey.words.iter().filter(|&byte| is_plain(byte)).count();
    let passes_blanks =
        survey.blanks.has(b' ') && (survey.treatment != Blanks::Kept || is_plain(b' '));
    if !(insists || passes_blanks && plain_words >= LEAST_WORDS) {
        return None;
    }
    let (first, after) = tabulate(&pieces);
    Some(Shortcuts {
        survey,
        first,
        after,
        table: group.map(|group| group.table),
    })
}

fn survey(
    machine: &Machine,
    program: &Program,
    starts: [StateId; 2],
    group: Option<&Group>,
) -> Survey {
    let [within, _] = starts;
    let run_after = |to: StateId| {
        machine
            .action(to)
            .map_or(ByteSet::EMPTY, |_| machine.run(to))
    };
    let words = match group {
        Some(group) => machine.run(group.host),
        None => {
            let moves = machine.moves(within).into_iter();
            let runs = moves.map(|(bytes, to)| (bytes, run_after(to)));
            let runs = runs.filter(|(_, run)| !run.has(b' '));
            let most = runs.max_by_key(|&(bytes, run)| (bytes & run).len());
            most.map_or(ByteSet::EMPTY, |(_, run)| run)
        }
    };
    let (mut blanks, mut treatment) = blanks::skipped(machine, program, starts, !words);
    if treatment == Blanks::SkippedWithinLines && machine.line_ends.has(b'\r') {
        // A survey knows only of the lines that start after `\n`.
        (blanks, treatment) = (ByteSet::EMPTY, Blanks::Skipped);
    }
    let kept = run_after(machine.dfa.step(within, b' '));
    if !blanks.has(b' ') && kept.has(b' ') && (kept & words).is_empty() {
        blanks = kept;
        treatment = Blanks::Kept;
    }
    Survey {
        words,
        blanks,
        treatment,
    }
}

/// What a piece is that starts with `byte`, which leads to the state `to`.
fn piece(
    machine: &Machine,
    survey: &Survey,
    group: Option<&Group>,
    byte: u8,
    to: StateId,
) -> Option<Piece> {
    let group = group.filter(|group| group.firsts.has(byte));
    let state = group.map_or(to, |group| group.host);
    let run = if survey.words.has(byte) {
        survey.words
    } else if survey.blanks.has(byte) && survey.treatment == Blanks::Kept {
        survey.blanks
    } else if machine.is_narrow(byte) {
        ByteSet::EMPTY
    } else {
        return None;
    };
    let special = group.map(|group| group.exits_after(ByteSet::of(|own| own == byte)));
    let action = machine.action(state)?;
    let fits = Keyword::new(action, false) != Keyword::UNKNOWN;
    (fits && machine.run(state).covers(run)).then(|| Piece {
        action,
        exits: machine.live(state) & !run | special.unwrap_or_default(),
        is_word: group.is_some(),
    })
}

/// Gives each set of exits a bit. Once the bits run out, a set joins the one that it adds least
/// to, which only leaves some more tokens to direct code. Words choose first.
fn tabulate(pieces: &[Option<Piece>; 256]) -> (Vec<First>, Vec<u16>) {
    let unsure = First {
        kind: UNSURE,
        action: 0,
    };
    let mut first = vec![unsure; 256];
    let mut kinds = vec![ByteSet::ALL];
    let known = (0..256).filter_map(|byte| Some((byte, pieces[byte]?)));
    let (words, others): (Vec<_>, Vec<_>) = known.partition(|(_, piece)| piece.is_word);
    for (byte, piece) in words.into_iter().chain(others) {
        let mut kind = 0;
        if !piece.exits.is_empty() {
            if !kinds.contains(&piece.exits) && kinds.len() < u16::BITS as usize {
                kinds.push(piece.exits);
            }
            let waste = |&bit: &usize| 2 * (kinds[bit] | piece.exits).len() - kinds[bit].len();
            let bit = (0..kinds.len()).min_by_key(waste).unwrap_or(0);
            kinds[bit] = kinds[bit] | piece.exits;
            kind = 1 << bit;
        }
        first[byte] = First {
            kind,
            action: piece.action as u16,
        };
    }
    let bits =
        |byte| (kinds.iter().rev()).fold(0, |bits, exits| bits << 1 | u16::from(exits.has(byte)));
    (first, (0..=255).map(bits).collect())
}
