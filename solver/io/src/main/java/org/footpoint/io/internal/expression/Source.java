package org.footpoint.io.internal.expression;

/** An expression's text, and the problem-file key that holds it. */
public record Source(String key, String text) {}
