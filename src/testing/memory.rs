//! Counts what a test allocates. Unlike a clock, that gives the same figure on every run.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[derive(Clone, Copy, Debug, Default)]
pub struct Memory {
    held: isize,
    /// The most bytes held at once.
    pub peak: usize,
    /// All the bytes asked for, which grow with the work done.
    pub total: usize,
}

thread_local! {
    static COUNT: Cell<Memory> = const { Cell::new(Memory { held: 0, peak: 0, total: 0 }) };
}

pub fn memory_of<T>(job: impl FnOnce() -> T) -> (T, Memory) {
    COUNT.set(Memory::default());
    (job(), COUNT.get())
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(bytes: isize) {
    let Memory { held, peak, total } = COUNT.get();
    let (held, total) = (held + bytes, total + bytes.max(0).cast_unsigned());
    COUNT.set(Memory { held, peak: peak.max(held.max(0).cast_unsigned()), total });
}

// SAFETY: every call goes to the system's allocator unchanged, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.cast_signed() - layout.size().cast_signed());
        unsafe { System.realloc(block, layout, size) }
    }
}
