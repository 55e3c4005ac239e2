/** The command line: one class per command, and what they share to talk to the user. */
@NullMarked
package io.gridhull.cli;

import org.jspecify.annotations.NullMarked;
