package io.trunktap.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.trunktap.can.BitRate;
import io.trunktap.eds.model.InvalidValueException;
import io.trunktap.encoder.Rig;
import io.trunktap.sim.SimulatedDevice;
import io.trunktap.sim.SimulatedModel;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CommissioningTest {
  private final Rig rig = new Rig();

  @AfterEach
  void close() {
    rig.close();
  }

  private Commissioning moving(int from, int to) {
    return Commissioning.plan(rig.encoder(from).device(), OptionalInt.of(to), Optional.empty());
  }

  @ParameterizedTest
  @CsvSource({"TWK, 41C#0A1003010114", "IFM, 41C#0A1023016F14", "CIP_PROFILE_ENCODER, "})
  void movesANodeItsOwnWayAndFindsItAgain(SimulatedModel model, String telegram) {
    SimulatedDevice simulated = rig.add(model, 3);

    Node moved = moving(3, 20).apply().orElseThrow();

    assertThat(moved.address()).isEqualTo(20);
    if (telegram != null) {
      assertThat(rig.telegrams()).containsOnlyOnce(telegram);
    }
    rig.powerCycle(simulated);
    assertThat(rig.network().browse()).map(Node::address).containsExactly(20);
  }

  @ParameterizedTest
  @CsvSource({"4, in use by", "10, TrunkTap's own", "3, has that address already", "64, 0 to 63"})
  void refusesAnAddressThatIsNotFree(int address, String explanation) {
    SimulatedDevice simulated = rig.add(SimulatedModel.TWK, 3);
    rig.add(SimulatedModel.IFM, 4);

    assertThatThrownBy(() -> moving(3, address))
        .isInstanceOf(InvalidValueException.class)
        .hasMessageContaining(explanation);
    assertThat(simulated.settingWrites()).isZero();
  }

  @Test
  void refusesAnAddressThatWasTakenWhileTheUserWasAsked() {
    SimulatedDevice simulated = rig.add(SimulatedModel.TWK, 3);
    Commissioning change = moving(3, 20);
    rig.add(SimulatedModel.IFM, 20);
    rig.pass(60);

    assertThatThrownBy(change::apply).hasMessageContaining("in use by");
    assertThat(simulated.settingWrites()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "PEPPERL_FUCHS, rotary switches",
    "DATALOGIC, DIP switches",
    "IFM_SECOND_SET, terminal cap"
  })
  void explainsADeviceThatIsSetBySwitches(SimulatedModel model, String explanation) {
    SimulatedDevice simulated = rig.add(model, 3);

    assertThatThrownBy(() -> moving(3, 20).apply()).hasMessageContaining(explanation);
    assertThat(simulated.eepromWrites()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"TWK", "IFM"})
  void aBitRateComesWithAWarningAndTakesEffectAtThePowerCycle(SimulatedModel model) {
    SimulatedDevice simulated = rig.add(model, 3);
    Commissioning change =
        Commissioning.plan(rig.encoder(3).device(), OptionalInt.empty(), Optional.of(BitRate.K500));

    assertThat(change.effects()).anyMatch(effect -> effect.contains("point-to-point"));
    assertThat(change.outcome(change.apply())).contains("500 kbit/s after its next power cycle");
    rig.powerCycle(simulated);
    assertThat(rig.network().find(3)).isEmpty();
  }

  /** A device at address 3 that never hears our frames of one form. */
  private Device deafTo(SimulatedModel model, String frames) {
    rig.add(model, 3);
    rig.loseOurFrames(frames);
    return rig.encoder(3).device();
  }

  @Test
  void aBitRateWhoseSaveWasLostIsNoSuccess() {
    Device device = deafTo(SimulatedModel.IFM, "41C#.A322301");
    Rig.write(device, "direction=ccw").orThrow();
    Commissioning change =
        Commissioning.plan(device, OptionalInt.empty(), Optional.of(BitRate.K500));

    assertThatThrownBy(change::apply).hasMessageContaining("new bit rate is stored");
    assertThat(device.unsaved()).isNotEmpty();
  }

  @Test
  void aMoveThatFailedLeavesTheUnsavedChangesOnRecord() {
    Device device = deafTo(SimulatedModel.TWK, "41C#.A1003010114");
    Rig.write(device, "direction=ccw").orThrow();

    assertThatThrownBy(() -> moving(3, 20).apply()).hasMessageContaining("its old address");
    assertThat(device.unsaved()).isNotEmpty();
  }

  @Test
  void aMoveThatFailedTellsOfTheBitRateThatWasWrittenBeforeIt() {
    Device device = deafTo(SimulatedModel.TWK, "41C#.A1003010114");
    Commissioning change =
        Commissioning.plan(device, OptionalInt.of(20), Optional.of(BitRate.K500));

    assertThatThrownBy(change::apply).hasMessageContainingAll("its old address", "500 kbit/s");
  }
}
