package io.trunktap.app.ui.parameters;

import io.trunktap.app.ui.state.ParameterRow;
import java.util.List;
import javafx.scene.control.TableCell;
import org.jspecify.annotations.Nullable;

/** A cell that shows its whole row, and is told of each change by the row's version. */
abstract class RowCell extends TableCell<ParameterRow, Number> {

  abstract void show(@Nullable ParameterRow row);

  @Nullable ParameterRow row() {
    List<ParameterRow> rows = getTableView().getItems();
    return isEmpty() || getIndex() < 0 || getIndex() >= rows.size() ? null : rows.get(getIndex());
  }

  /** Two rows may have the same version, so a cell that is reused must always be drawn again. */
  @Override
  protected boolean isItemChanged(@Nullable Number before, @Nullable Number now) {
    return true;
  }

  @Override
  protected void updateItem(@Nullable Number version, boolean empty) {
    super.updateItem(version, empty);
    show(row());
  }
}
