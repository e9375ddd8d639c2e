//! A value that is made on first use, on the heap if there is one.

#[cfg(feature = "alloc")]
type Place<T> = crate::alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
type Place<T> = T;

#[derive(Clone)]
pub(super) struct Lazy<T>(Option<Place<T>>);

impl<T> Default for Lazy<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Lazy<T> {
    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        self.0.as_ref().map(core::borrow::Borrow::borrow)
    }

    #[inline(always)]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.0.as_mut().map(core::borrow::BorrowMut::borrow_mut)
    }

    #[inline]
    pub fn get_or_make(&mut self, make: impl FnOnce() -> T) -> &mut T {
        self.0.get_or_insert_with(|| Place::from(make()))
    }
}
