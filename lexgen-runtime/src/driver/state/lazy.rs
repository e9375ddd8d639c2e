//! A value that is made on first use, on the heap if there is one.

#[cfg(feature = "alloc")]
type Place<T> = crate::alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
type Place<T> = T;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Lazy<T>(Option<Place<T>>);

impl<T> Lazy<T> {
    pub const NONE: Self = Self(None);

    #[inline]
    pub fn new(value: T) -> Self {
        Self(Some(Place::from(value)))
    }

    #[inline(always)]
    pub fn get(&self) -> Option<&T> {
        match &self.0 {
            Some(value) => Some(value),
            None => None,
        }
    }

    #[inline(always)]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        match &mut self.0 {
            Some(value) => Some(value),
            None => None,
        }
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn take(&mut self) -> Option<T> {
        self.0.take().map(|value| *value)
    }

    #[inline]
    pub fn get_or_make(&mut self, make: impl FnOnce() -> T) -> &mut T {
        self.0.get_or_insert_with(|| Place::from(make()))
    }
}
