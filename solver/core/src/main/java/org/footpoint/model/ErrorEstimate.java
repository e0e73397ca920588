package org.footpoint.model;

/**
 * How far a field, or an eigenvalue, probably lies from the true one.
 *
 * @param error relative, as {@link Problem#withAccuracy} defines it
 * @param global true if it is the largest error at any point. False for a pattern that a finer grid
 *     would replace by another: then it says how well the grid resolves the present one
 * @param decay what turns the error into one relative to the field's final magnitude: more than 1
 *     if the field has fallen below a hundredth of its peak
 */
public record ErrorEstimate(double error, boolean global, double decay) {}
