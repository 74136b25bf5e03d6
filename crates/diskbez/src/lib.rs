//! Degree reduction of disk rational Bézier curves.
#![no_std]
