//! A partition of states that can be split in time proportional to the states named.

#[derive(Clone, Copy)]
struct Block {
    first: u32,
    /// The marked members lie in `first..marked`.
    marked: u32,
    end: u32,
}

pub(super) struct Partition {
    /// The block of each state.
    pub block_of: Box<[u32]>,
    /// Whether each state has a block to itself, so that naming it can split nothing.
    pub alone: Box<[bool]>,
    /// All states, block by block.
    members: Box<[u32]>,
    /// Where each state is in `members`.
    places: Box<[u32]>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// Takes the block of each state, a number below `count`.
    pub fn new(block_of: Vec<u32>, count: usize) -> Self {
        let mut sizes = vec![0; count];
        for &block in &block_of {
            sizes[block as usize] += 1;
        }
        let mut blocks = Vec::with_capacity(count);
        let mut first = 0;
        for size in sizes {
            let (marked, end) = (first, first);
            blocks.push(Block { first, marked, end });
            first += size;
        }
        let mut members: Box<[u32]> = vec![0; block_of.len()].into();
        let mut places = members.clone();
        for (state, &block) in block_of.iter().enumerate() {
            let end = &mut blocks[block as usize].end;
            members[*end as usize] = state as u32;
            places[state] = *end;
            *end += 1;
        }
        let size = |block: &Block| block.end - block.first;
        Self {
            alone: block_of
                .iter()
                .map(|&block| size(&blocks[block as usize]) == 1)
                .collect(),
            block_of: block_of.into(),
            members,
            places,
            blocks,
            touched: Vec::new(),
        }
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn members(&self, block: usize) -> &[u32] {
        let Block { first, end, .. } = self.blocks[block];
        &self.members[first as usize..end as usize]
    }

    /// Parts the distinct `states` from the rest of their blocks. Of two halves the larger keeps
    /// the block's number, and the smaller gets the next new one.
    pub fn split(&mut self, states: &[u32]) {
        let blocks = &mut *self.blocks;
        let mut index = 0;
        while index < states.len() {
            let state = states[index];
            index += 1;
            let number = self.block_of[state as usize];
            let block = &mut blocks[number as usize];
            if block.marked == block.first {
                self.touched.push(number);
            }
            let (place, other) = (
                self.places[state as usize],
                self.members[block.marked as usize],
            );
            self.members[place as usize] = other;
            self.places[other as usize] = place;
            self.members[block.marked as usize] = state;
            self.places[state as usize] = block.marked;
            block.marked += 1;
        }
        while let Some(number) = self.touched.pop() {
            self.detach_smaller_half(number as usize);
        }
    }

    fn detach_smaller_half(&mut self, number: usize) {
        let new_number = self.blocks.len() as u32;
        let block = &mut self.blocks[number];
        let Block {
            mut first,
            marked,
            mut end,
        } = *block;
        if marked - first <= end - marked {
            (block.first, end) = (marked, marked);
        } else {
            (block.end, first) = (marked, marked);
        }
        block.marked = block.first;
        self.alone[self.members[block.first as usize] as usize] = block.end - block.first == 1;
        if first < end {
            self.alone[self.members[first as usize] as usize] = end - first == 1;
            let marked = first;
            self.blocks.push(Block { first, marked, end });
        }
        while first < end {
            self.block_of[self.members[first as usize] as usize] = new_number;
            first += 1;
        }
    }
}
