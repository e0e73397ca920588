package org.footpoint.model;

import java.util.List;

/**
 * The lowest eigenvalues of −Δ, ascending and repeated by multiplicity. The frame has a field for
 * each, named mode0, mode1, …, orthonormal over the surface.
 */
public record Spectrum(List<Double> eigenvalues, Frame modes, Report report) {}
