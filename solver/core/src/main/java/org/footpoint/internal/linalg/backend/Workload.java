package org.footpoint.internal.linalg.backend;

/**
 * What a solver will be asked to do.
 *
 * @param solves how many right-hand sides it will see
 * @param digits by how many digits each solve must improve its guess
 */
public record Workload(int solves, double digits) {}
