package io.trunktap.app.ui.classeditor;

import atlantafx.base.theme.Styles;
import io.trunktap.app.ui.parts.Layouts;
import io.trunktap.device.Command;
import io.trunktap.devicenet.wire.Request;
import io.trunktap.devicenet.wire.Service;
import io.trunktap.eds.model.Numbers;
import java.util.List;
import java.util.OptionalInt;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Region;

/** Service, class, instance, attribute and data. */
final class ServiceForm implements RequestForm {
  private static final List<Integer> COMMON =
      List.of(
          Service.GET,
          Service.SET,
          Service.GET_ALL,
          Service.SAVE,
          Service.RESTORE,
          Service.RESET,
          Service.APPLY);

  private final ComboBox<String> service =
      Layouts.choice("request-service", COMMON.stream().map(ServiceForm::text).toList());
  private final TextField classId = Layouts.field("request-class", "0x01", 5);
  private final TextField instance = Layouts.field("request-instance", "1", 4);
  private final TextField attribute = Layouts.field("request-attribute", "1", 5);
  private final DataField data = new DataField();

  private static String text(int code) {
    return COMMON.contains(code)
        ? Service.name(code) + " (" + RequestForm.hex(code) + ")"
        : RequestForm.hex(code);
  }

  @Override
  public String title() {
    return "Class Instance Editor";
  }

  @Override
  public Region view() {
    service.setEditable(true);
    service.setMaxWidth(Double.MAX_VALUE);
    // Only Get and Set take an attribute; one left over would go out as a byte of data.
    service
        .valueProperty()
        .addListener(
            (source, before, now) -> {
              if (!List.of(text(Service.GET), text(Service.SET)).contains(now)) {
                attribute.clear();
              }
            });
    attribute.setPromptText("none");
    GridPane form = Layouts.form();
    Layouts.line(form, "Service", service);
    Layouts.line(
        form,
        "Class",
        Layouts.row(
            classId,
            Layouts.styled(Layouts.label("Instance"), Styles.TEXT_MUTED),
            instance,
            Layouts.styled(Layouts.label("Attribute"), Styles.TEXT_MUTED),
            attribute));
    Layouts.line(form, "Data", data.view());
    return form;
  }

  @Override
  public Command command() {
    String typed = service.getEditor().getText().strip();
    int code =
        COMMON.stream()
            .filter(
                known -> text(known).equals(typed) || Service.name(known).equalsIgnoreCase(typed))
            .findFirst()
            .orElseGet(() -> (int) Numbers.parse("The service", typed, 0, 0x7F));
    OptionalInt number =
        attribute.getText().isBlank()
            ? OptionalInt.empty()
            : OptionalInt.of(word("The attribute", attribute));
    return new Command.Cip(
        new Request(
            code,
            word("The class", classId),
            word("The instance", instance),
            number,
            data.bytes()));
  }

  private static int word(String what, TextField field) {
    return (int) Numbers.parse(what, field.getText(), 0, 0xFFFF);
  }

  @Override
  public void fill(Command command) {
    if (command instanceof Command.Cip cip) {
      Request request = cip.request();
      service.setValue(text(request.service()));
      service.getEditor().setText(text(request.service()));
      classId.setText(RequestForm.hex(request.classId()));
      instance.setText(Integer.toString(request.instance()));
      attribute.setText(
          request.attribute().isPresent() ? RequestForm.hex(request.attribute().getAsInt()) : "");
      data.fill(request.data());
    }
  }
}
