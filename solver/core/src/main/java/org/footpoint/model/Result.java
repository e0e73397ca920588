package org.footpoint.model;

/** The final state of a run, and its report. */
public record Result(Frame frame, Report report) {}
