package io.trunktap.app.ui.classeditor;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.device.Command;
import io.trunktap.eds.model.Bytes;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.eds.model.Numbers;
import io.trunktap.eds.model.ObjectIndex;
import java.util.List;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;

/** Read or write, index, sub-index and data. */
final class ObjectForm implements RequestForm {
  private static final String READ = "Read (SDO upload)";
  private static final String WRITE = "Write (SDO download)";

  private final ComboBox<String> way = Layouts.choice("request-service", List.of(READ, WRITE));
  private final TextField index = Layouts.field("request-index", "0x1000", 6);
  private final TextField subIndex = Layouts.field("request-sub-index", "0", 4);
  private final DataField data = new DataField();

  @Override
  public String title() {
    return "Object Editor";
  }

  @Override
  public Region view() {
    Region dataRow = data.view();
    dataRow.disableProperty().bind(way.valueProperty().isEqualTo(READ));
    GridPane form = Layouts.form();
    Layouts.line(form, "Request", way);
    Layouts.line(
        form,
        "Index",
        Layouts.row(
            index, Layouts.styled(Layouts.label("Sub-index"), Styles.TEXT_MUTED), subIndex));
    Layouts.line(form, "Data", dataRow);
    return form;
  }

  @Override
  public Command command() {
    ObjectIndex object =
        new ObjectIndex(
            (int) Numbers.parse("The index", index.getText(), 0, 0xFFFF),
            (int) Numbers.parse("The sub-index", subIndex.getText(), 0, 0xFF));
    if (READ.equals(way.getValue())) {
      return new Command.Read(object);
    }
    if (data.bytes().isEmpty()) {
      throw new InvalidValueException("Give the data to write.");
    }
    return new Command.Write(object, data.bytes());
  }

  @Override
  public void fill(Command command) {
    if (command instanceof Command.Read read && read.address() instanceof ObjectIndex object) {
      fill(READ, object, Bytes.EMPTY);
    } else if (command instanceof Command.Write write
        && write.address() instanceof ObjectIndex object) {
      fill(WRITE, object, write.data());
    }
  }

  private void fill(String request, ObjectIndex object, Bytes bytes) {
    way.setValue(request);
    index.setText(RequestForm.hex(object.index()));
    subIndex.setText(Integer.toString(object.subIndex()));
    data.fill(bytes);
  }
}
