//! The boundary with the host: the bindings that are generated from the WIT, and the few items that they call.

use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};

pub use bindings::exports::bernoulli::numbers::numbers as wit;

#[allow(missing_docs)]
pub mod bindings {
    wit_bindgen_rust_macro::generate!({
        runtime_path: "crate::boundary",
        // Nothing here has a static constructor.
        disable_run_ctors_once_workaround: true,
    });
}

/// What a handle may stand for. The bindings keep its `Rep` in a box, and give the host that address.
pub trait Resource: Sized + 'static {
    type Rep: ResourceRep<Self>;
}

impl<T: 'static> Resource for T {
    type Rep = Option<T>;
}

/// The bindings pass each function the address of a live box, under Rust's rules for the reference that it returns.
pub trait ResourceRep<T> {
    fn rep_new(value: T) -> Self;
    unsafe fn rep_as_ref<'a>(address: *const Self) -> &'a T;
    unsafe fn rep_as_mut<'a>(address: *mut Self) -> &'a mut T;
    unsafe fn rep_take(address: *mut Self) -> T;
}

const IS_HELD: &str = "a handle holds its value until that is taken";

impl<T> ResourceRep<T> for Option<T> {
    fn rep_new(value: T) -> Self {
        Some(value)
    }

    unsafe fn rep_as_ref<'a>(address: *const Self) -> &'a T {
        // SAFETY: the caller keeps the trait's contract.
        unsafe { &*address }.as_ref().expect(IS_HELD)
    }

    unsafe fn rep_as_mut<'a>(address: *mut Self) -> &'a mut T {
        // SAFETY: the caller keeps the trait's contract.
        unsafe { &mut *address }.as_mut().expect(IS_HELD)
    }

    unsafe fn rep_take(address: *mut Self) -> T {
        // SAFETY: the caller keeps the trait's contract.
        unsafe { &mut *address }.take().expect(IS_HELD)
    }
}

/// The bindings take room for a result's list from this. They free it themselves, once the host has read it.
pub struct Cleanup;

impl Cleanup {
    pub fn new(layout: Layout) -> (*mut u8, Option<Self>) {
        (allocate(layout), None)
    }

    pub fn forget(self) {}
}

/// The bindings call this to have `cabi_realloc` linked. An export is linked anyway.
pub fn maybe_link_cabi_realloc() {}

/// Gives the host room for an argument's string or list, as the canonical ABI says.
// SAFETY: no other symbol in the module has this name.
#[unsafe(no_mangle)]
unsafe extern "C" fn cabi_realloc(
    old: *mut u8,
    old_size: usize,
    align: usize,
    size: usize,
) -> *mut u8 {
    let layout = |size| Layout::from_size_align(size, align).expect("the ABI's layouts are valid");
    let new = allocate(layout(size));
    if old_size > 0 {
        // SAFETY: by the ABI, `old` is a block of that layout from this function, and the host is done with it.
        unsafe {
            new.copy_from_nonoverlapping(old, old_size.min(size));
            dealloc(old, layout(old_size));
        }
    }
    new
}

fn allocate(layout: Layout) -> *mut u8 {
    if layout.size() == 0 {
        return std::ptr::without_provenance_mut(layout.align());
    }
    // SAFETY: the size is not zero.
    let block = unsafe { alloc(layout) };
    if block.is_null() { handle_alloc_error(layout) } else { block }
}
