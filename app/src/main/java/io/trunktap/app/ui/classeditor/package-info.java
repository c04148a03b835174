/** Raw requests: the Class Instance Editor, and CANopen's object editor. */
@NullMarked
package io.trunktap.app.ui.classeditor;

import org.jspecify.annotations.NullMarked;
