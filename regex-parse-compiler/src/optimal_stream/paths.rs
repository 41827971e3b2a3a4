//! The path tree: the bits of the parses that are still possible, from where they first differ.

const NONE: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Fork {
    parent: usize,
    children: [usize; 2],
    /// The leaves that end here.
    holds: usize,
}

pub(crate) struct Paths {
    nodes: Vec<Fork>,
    free: Vec<usize>,
    root: usize,
}

impl Paths {
    /// A tree of one node, number 0, which is held once.
    pub(crate) fn new() -> Self {
        Self {
            nodes: vec![Fork { parent: NONE, children: [NONE; 2], holds: 1 }],
            free: Vec::new(),
            root: 0,
        }
    }

    /// Holds the node that `bits` lead to from `node`.
    pub(crate) fn extend(&mut self, mut node: usize, bits: &[bool]) -> usize {
        for &bit in bits {
            if self.nodes[node].children[usize::from(bit)] == NONE {
                let new = Fork { parent: node, children: [NONE; 2], holds: 0 };
                let index = self.free.pop().unwrap_or(self.nodes.len());
                if index == self.nodes.len() {
                    self.nodes.push(new)
                } else {
                    self.nodes[index] = new
                }
                self.nodes[node].children[usize::from(bit)] = index;
            }
            node = self.nodes[node].children[usize::from(bit)];
        }
        self.nodes[node].holds += 1;
        node
    }

    /// Lets go of a node, and cuts off the branch that led only to it.
    pub(crate) fn release(&mut self, mut node: usize) {
        self.nodes[node].holds -= 1;
        while let Fork { parent, children: [NONE, NONE], holds: 0 } = self.nodes[node]
            && node != self.root
        {
            let siblings = &mut self.nodes[parent].children;
            siblings[usize::from(siblings[1] == node)] = NONE;
            self.free.push(node);
            node = parent;
        }
    }

    /// Takes the first bit off the trunk.
    pub(crate) fn pop_trunk(&mut self) -> Option<bool> {
        let (child, bit) = match self.nodes[self.root] {
            Fork { holds: 1.., .. } | Fork { children: [NONE, NONE], .. } => return None,
            Fork { children: [child, NONE], .. } => (child, false),
            Fork { children: [NONE, child], .. } => (child, true),
            _ => return None,
        };
        self.free.push(std::mem::replace(&mut self.root, child));
        Some(bit)
    }

    /// The memory of the nodes in use.
    pub(crate) fn bytes(&self) -> usize {
        (self.nodes.len() - self.free.len()) * size_of::<Fork>()
    }

    /// The nodes that have ever been in use at once.
    #[cfg(test)]
    pub(crate) fn peak(&self) -> usize {
        self.nodes.len()
    }
}
