//! Segmentation, Annex A and the service of Q.711.

mod causes;
mod class_2;
mod class_3;
mod connectionless;
mod limits;
mod management;
mod peer;
mod segmentation;
mod simulation;
