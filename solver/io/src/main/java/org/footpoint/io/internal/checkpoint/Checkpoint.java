package org.footpoint.io.internal.checkpoint;

import java.util.Map;
import org.footpoint.model.Snapshot;

/**
 * All that a run needs to go on.
 *
 * @param problem the settings that decide the results, by dotted key
 * @param writers what the result writers know of the frames before this step
 */
public record Checkpoint(
    int step, Map<String, String> problem, Snapshot solver, Map<String, byte[]> writers) {}
