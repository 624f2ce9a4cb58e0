//! Numbers for sets of small integers, in order of first sight.
//!
//! Members may come in any order: the hash is a sum and equality is checked with marks, since
//! sorting would be the dearest part of an unoptimised subset construction.

const VACANT: u32 = u32::MAX;

pub(super) struct SetTable {
    members: Vec<u32>,
    /// Set `n` is `members[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing, at most half full: a hash and the number of its set.
    slots: Box<[(u32, u32)]>,
    /// A member of the set being looked up is marked with `stamp`.
    marks: Box<[u64]>,
    stamp: u64,
    distinct: Box<[u32]>,
}

impl SetTable {
    /// A table for sets of integers below `universe`.
    pub fn new(universe: usize) -> Self {
        Self {
            members: Vec::new(),
            bounds: vec![0],
            slots: vec![(0, VACANT); 64].into(),
            marks: vec![0; universe].into(),
            stamp: 0,
            distinct: vec![0; universe].into(),
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The members of a set, in the order in which they first came.
    pub fn get(&self, set: usize) -> &[u32] {
        &self.members[self.bounds[set]..self.bounds[set + 1]]
    }

    /// The number of the set of `members`, which may hold repeats.
    pub fn intern(&mut self, members: &[u32]) -> u32 {
        self.stamp += 1;
        let (mut index, mut count, mut sum) = (0, 0, 0u64);
        while index < members.len() {
            let member = members[index];
            if self.marks[member as usize] != self.stamp {
                self.marks[member as usize] = self.stamp;
                self.distinct[count] = member;
                count += 1;
                sum += scramble(member) as u64;
            }
            index += 1;
        }
        let hash = sum as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot].1 != VACANT {
            let (known_hash, set) = self.slots[slot];
            if known_hash == hash && self.is_marked(set, count) {
                return set;
            }
            slot = (slot + 1) & mask;
        }
        let set = self.len();
        self.slots[slot] = (hash, set as u32);
        self.members.extend_from_slice(&self.distinct[..count]);
        self.bounds.push(self.members.len());
        if 2 * set > mask {
            self.grow();
        }
        set as u32
    }

    fn is_marked(&self, set: u32, count: usize) -> bool {
        let members = self.get(set as usize);
        let mut index = 0;
        while index < members.len() && self.marks[members[index] as usize] == self.stamp {
            index += 1;
        }
        index == count && index == members.len()
    }

    fn grow(&mut self) {
        let mask = 4 * self.slots.len() - 1;
        let old = std::mem::replace(&mut self.slots, vec![(0, VACANT); mask + 1].into());
        for &(hash, set) in old.iter().filter(|slot| slot.1 != VACANT) {
            let mut slot = hash as usize & mask;
            while self.slots[slot].1 != VACANT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = (hash, set);
        }
    }
}

/// Spreads a member over 32 bits, so that sums of different members seldom agree.
#[inline(always)]
pub(super) fn scramble(member: u32) -> u32 {
    let once = (member as u64 + 1) * 0x9E37_79B1;
    let twice = ((once ^ (once >> 15)) & 0xFFFF_FFFF) * 0x85EB_CA6B;
    (twice ^ (twice >> 29)) as u32
}
