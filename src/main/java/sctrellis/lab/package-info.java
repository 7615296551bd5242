/** Monte Carlo measurement of error rates. */
package sctrellis.lab;
