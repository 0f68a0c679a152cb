//! Segmentation, Annex A and the service of Q.711.

mod causes;
mod segmentation;
