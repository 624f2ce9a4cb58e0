//! Hopcroft's minimisation, in O(m log n) for n states and m moves that do not lead to a dead end.
//!
//! States begin in one block for each list of accepted rules. A splitter is a block: for each
//! class, the states that move into it are parted from those that do not. When a block splits
//! only the smaller half becomes a new splitter, so no state is in more than log n of them.

use std::collections::HashMap;

use super::dfa::{Dfa, RuleId, StateId};
use super::partition::Partition;

/// The block of the states from which nothing is accepted. It is never split and never a splitter.
const HOPELESS: u32 = 0;

impl Dfa {
    /// The smallest DFA that accepts the same strings by the same rules from each start.
    ///
    /// Only the dead state cannot reach an accepting one, no two columns are equal, and states are
    /// numbered breadth-first: the starts in order, then their successors in byte order.
    pub fn minimize(&self) -> Dfa {
        let partition = {
            let incoming = Incoming::of(self);
            let mut partition = first_partition(self, &incoming.hopeful(self));
            refine(&mut partition, &incoming);
            partition
        };
        let mut dfa = quotient(self, &partition);
        merge_columns(&mut dfa);
        dfa
    }
}

/// The moves into each state but the dead one: `bounds[state]..bounds[state + 1]` of two lists.
struct Incoming {
    bounds: Box<[usize]>,
    sources: Box<[u32]>,
    classes: Box<[u8]>,
}

impl Incoming {
    fn of(dfa: &Dfa) -> Self {
        let next = &*dfa.next;
        let mut bounds: Box<[usize]> = vec![0; dfa.state_count() + 1].into();
        let mut cell = 0;
        while cell < next.len() {
            bounds[next[cell].0 as usize] += 1;
            cell += 1;
        }
        bounds[0] = 0;
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut sources: Box<[u32]> = vec![0; total].into();
        let mut classes: Box<[u8]> = vec![0; total].into();
        for state in 0..dfa.state_count() as u32 {
            let row = dfa.row(StateId(state));
            let mut class = 0;
            while class < dfa.class_count {
                let to = row[class].0 as usize;
                if to != 0 {
                    let place = bounds[to] - 1;
                    bounds[to] = place;
                    sources[place] = state;
                    classes[place] = class as u8;
                }
                class += 1;
            }
        }
        Self {
            bounds,
            sources,
            classes,
        }
    }

    /// For each state, whether it leads to an accepting one.
    fn hopeful(&self, dfa: &Dfa) -> Box<[bool]> {
        let mut hopeful: Box<[bool]> = dfa.accepts.iter().map(|rules| !rules.is_empty()).collect();
        let mut pending: Vec<usize> = (0..hopeful.len()).filter(|&state| hopeful[state]).collect();
        while let Some(state) = pending.pop() {
            let (mut place, end) = (self.bounds[state], self.bounds[state + 1]);
            while place < end {
                let source = self.sources[place] as usize;
                if !hopeful[source] {
                    hopeful[source] = true;
                    pending.push(source);
                }
                place += 1;
            }
        }
        hopeful
    }
}

fn first_partition(dfa: &Dfa, hopeful: &[bool]) -> Partition {
    const UNSEEN: u32 = HOPELESS;
    let mut count = 1;
    let mut of_no_rule = UNSEEN;
    let mut of_one_rule: Vec<u32> = Vec::new();
    let mut of_several: HashMap<&[RuleId], u32> = HashMap::new();
    let mut block_of = vec![HOPELESS; hopeful.len()];
    for (state, rules) in dfa.accepts.iter().enumerate() {
        let block = match **rules {
            _ if !hopeful[state] => continue,
            [] => &mut of_no_rule,
            [rule] => {
                if of_one_rule.len() <= rule.index() {
                    of_one_rule.resize(rule.index() + 1, UNSEEN);
                }
                &mut of_one_rule[rule.index()]
            }
            _ => of_several.entry(rules).or_insert(UNSEEN),
        };
        if *block == UNSEEN {
            *block = count;
            count += 1;
        }
        block_of[state] = *block;
    }
    Partition::new(block_of, count as usize)
}

fn refine(partition: &mut Partition, incoming: &Incoming) {
    let mut by_class: Box<[Vec<u32>]> = vec![Vec::new(); 256].into();
    let mut touched = [0u8; 256];
    let mut splitters: Vec<usize> = (1..partition.block_count()).collect();
    // Small splitters first: by the time a large one is taken, it has mostly been carved up.
    let largest = (0..splitters.len()).max_by_key(|&at| partition.members(splitters[at]).len());
    if let Some(largest) = largest {
        splitters.swap(0, largest);
    }
    while let Some(splitter) = splitters.pop() {
        let mut touched_count = 0;
        for &state in partition.members(splitter) {
            let mut place = incoming.bounds[state as usize];
            let end = incoming.bounds[state as usize + 1];
            while place < end {
                let source = incoming.sources[place];
                if !partition.alone[source as usize] {
                    let class = incoming.classes[place];
                    if by_class[class as usize].is_empty() {
                        touched[touched_count] = class;
                        touched_count += 1;
                    }
                    by_class[class as usize].push(source);
                }
                place += 1;
            }
        }
        let known = partition.block_count();
        while touched_count > 0 {
            touched_count -= 1;
            let sources = &mut by_class[touched[touched_count] as usize];
            partition.split(sources);
            sources.clear();
        }
        splitters.extend(known..partition.block_count());
    }
}

/// One state for each block that a start reaches.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    const UNSEEN: u32 = u32::MAX;
    let mut numbers: Box<[u32]> = vec![UNSEEN; partition.block_count()].into();
    numbers[HOPELESS as usize] = 0;
    // An old state for each new one.
    let mut models = vec![StateId::DEAD];
    let mut renumber = |states: &mut [StateId], models: &mut Vec<StateId>| {
        let mut index = 0;
        while index < states.len() {
            let number = &mut numbers[partition.block_of[states[index].0 as usize] as usize];
            if *number == UNSEEN {
                *number = models.len() as u32;
                models.push(states[index]);
            }
            states[index].0 = *number;
            index += 1;
        }
    };
    let mut starts = dfa.starts.clone();
    renumber(&mut starts, &mut models);
    let mut next = Vec::with_capacity(partition.block_count() * dfa.class_count);
    let mut accepts = Vec::new();
    while let Some(&model) = models.get(accepts.len()) {
        let row = next.len();
        next.extend_from_slice(dfa.row(model));
        renumber(&mut next[row..], &mut models);
        accepts.push(dfa.accepts[model.index()].clone());
    }
    Dfa {
        next,
        accepts,
        starts,
        ..*dfa
    }
}

fn merge_columns(dfa: &mut Dfa) {
    let twins = first_equal_columns(dfa);
    let kept: Box<[usize]> = (0..dfa.class_count).filter(|&c| twins[c] == c).collect();
    for class in &mut dfa.classes {
        *class = kept.partition_point(|&column| column < twins[*class as usize]) as u8;
    }
    let (next, width) = (&mut *dfa.next, kept.len());
    let (mut row, mut cell) = (0, 0);
    while row < next.len() {
        let mut column = 0;
        while column < width {
            next[cell + column] = next[row + kept[column]];
            column += 1;
        }
        row += dfa.class_count;
        cell += width;
    }
    dfa.next.truncate(cell);
    dfa.class_count = width;
}

/// For each column, the first that equals it. All are taken for equal until a row tells them apart.
fn first_equal_columns(dfa: &Dfa) -> [usize; 256] {
    let mut twins = [0; 256];
    let mut merged: Box<[usize]> = (1..dfa.class_count).collect();
    for row in dfa.next.chunks(dfa.class_count) {
        let mut index = 0;
        while index < merged.len() && row[merged[index]].0 == row[twins[merged[index]]].0 {
            index += 1;
        }
        if index < merged.len() {
            let mut firsts = HashMap::new();
            for column in 0..dfa.class_count {
                twins[column] = *firsts.entry((twins[column], row[column])).or_insert(column);
            }
            merged = (0..dfa.class_count).filter(|&c| twins[c] != c).collect();
        }
    }
    twins
}
