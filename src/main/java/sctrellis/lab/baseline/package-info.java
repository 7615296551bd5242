/** The receivers that the paper compares SC-trellis with: an equalizer, then a separate decoder. */
package sctrellis.lab.baseline;
