/**
 * Networks, nodes and their parameters: read, write, save and watch, the same for both protocols.
 */
@NullMarked
package io.trunktap.device;

import org.jspecify.annotations.NullMarked;
