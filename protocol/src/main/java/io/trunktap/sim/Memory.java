package io.trunktap.sim;

import io.trunktap.eds.model.Bytes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A device's settings: each has a factory value, a copy in EEPROM and the one in use, in RAM. */
final class Memory {
  /** One setting. */
  static final class Cell {
    private final Bytes factory;
    private Bytes stored;
    private Bytes value;

    private Cell(Bytes factory) {
      this.factory = factory;
      stored = factory;
      value = factory;
    }

    Bytes get() {
      return value;
    }

    void set(Bytes value) {
      this.value = value;
    }

    /** Unsigned. */
    long number() {
      return value.number(0, Math.min(value.size(), Long.BYTES));
    }

    void setNumber(long number) {
      value = Bytes.ofNumber(number, factory.size());
    }

    /** Sets it as if it had been written and saved long ago. */
    void preload(long number) {
      setNumber(number);
      stored = value;
    }

    int size() {
      return factory.size();
    }
  }

  private final List<Cell> cells = new ArrayList<>();
  private int eepromWrites;

  Cell cell(Bytes factory) {
    Cell cell = new Cell(factory);
    cells.add(cell);
    return cell;
  }

  Cell cell(int size, long factory) {
    return cell(Bytes.ofNumber(factory, size));
  }

  List<Cell> cells() {
    return cells;
  }

  void save() {
    save(cells);
  }

  void save(Collection<Cell> some) {
    some.forEach(cell -> cell.stored = cell.value);
    countEepromWrite();
  }

  /** Puts the factory values into EEPROM, and leaves RAM alone. */
  void saveFactoryValues(Collection<Cell> some) {
    some.forEach(cell -> cell.stored = cell.factory);
    countEepromWrite();
  }

  void load() {
    load(cells);
  }

  void load(Collection<Cell> some) {
    some.forEach(cell -> cell.value = cell.stored);
  }

  /** Puts the factory values into RAM, and leaves EEPROM alone. */
  void loadFactoryValues() {
    cells.forEach(cell -> cell.value = cell.factory);
  }

  /** Counts a write of something that is kept outside the cells. */
  void countEepromWrite() {
    eepromWrites++;
  }

  int eepromWrites() {
    return eepromWrites;
  }
}
