/** Designs frozen sets for a channel. */
package sctrellis.lab.design;
