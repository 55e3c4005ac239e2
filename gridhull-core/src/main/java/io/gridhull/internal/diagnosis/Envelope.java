package io.gridhull.internal.diagnosis;

import io.gridhull.model.Link;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds, by node, that every schedule of one device keeps. They need not be reachable together.
 */
final class Envelope {
  final String name;
  final String bus;
  final List<ReserveOffer> offers;

  /** The least injection less downward reserve. */
  final double[] lowestMw;

  /** The most injection plus upward reserve. */
  final double[] highestMw;

  /** The most that the injection can rise from the node's parent. */
  final double[] riseMw;

  /** The most that the injection can fall from the node's parent. */
  final double[] fallMw;

  /** The most reserve while it runs. */
  final double[] spareMw;

  /** The most non-spinning reserve. */
  final double[] standbyMw;

  /** The most that counts towards capacity reserve. */
  final double[] capacityMw;

  /** The rule that keeps the lowest injection above what the device's size allows, or "". */
  final String[] heldUpBy;

  /** The rule that keeps the highest injection below what the device's size allows, or "". */
  final String[] heldDownBy;

  /** The first node at which the device has nothing left to do, or -1. Later bounds are not set. */
  int deadEnd = -1;

  String whyDeadEnd = "";

  Envelope(String name, String bus, List<ReserveOffer> offers, int nodes) {
    this.name = name;
    this.bus = bus;
    this.offers = offers;
    lowestMw = new double[nodes];
    highestMw = new double[nodes];
    riseMw = new double[nodes];
    fallMw = new double[nodes];
    spareMw = new double[nodes];
    standbyMw = new double[nodes];
    capacityMw = new double[nodes];
    heldUpBy = new String[nodes];
    heldDownBy = new String[nodes];
    Arrays.fill(riseMw, Double.POSITIVE_INFINITY);
    Arrays.fill(fallMw, Double.POSITIVE_INFINITY);
    Arrays.fill(heldUpBy, "");
    Arrays.fill(heldDownBy, "");
  }

  static Envelope of(ProfiledUnit unit, int nodes) {
    var envelope = new Envelope(unit.name(), unit.bus(), unit.reserveOffers(), nodes);
    for (int n = 0; n < nodes; n++) {
      envelope.lowestMw[n] = unit.minMw().at(n);
      envelope.highestMw[n] = unit.maxMw().at(n);
      envelope.capacityMw[n] = unit.maxMw().at(n);
      envelope.spareMw[n] = unit.maxMw().at(n) - unit.minMw().at(n);
      envelope.heldUpBy[n] = unit.minMw().at(n) > 0 ? Cause.MINIMUM_POWER.label(false) : "";
    }
    return envelope;
  }

  static Envelope of(PriceSensitiveLoad load, int nodes) {
    var envelope = new Envelope(load.name(), load.bus(), List.of(), nodes);
    Arrays.setAll(envelope.lowestMw, n -> -load.demandMw().at(n));
    return envelope;
  }

  /** Returns what a link can put into each of its buses. */
  static List<Envelope> ofEnds(Link link, int nodes) {
    var source = new Envelope(link.name(), link.source(), List.of(), nodes);
    var target = new Envelope(link.name(), link.target(), List.of(), nodes);
    for (int n = 0; n < nodes; n++) {
      double share = link.efficiency().at(n);
      source.lowestMw[n] = -link.maxFlowMw().at(n);
      source.highestMw[n] = share * link.maxReverseFlowMw().at(n) - link.minFlowMw().at(n);
      target.lowestMw[n] = share * link.minFlowMw().at(n) - link.maxReverseFlowMw().at(n);
      target.highestMw[n] = share * link.maxFlowMw().at(n);
    }
    return List.of(source, target);
  }

  Envelope endingAt(int node, String why) {
    deadEnd = node;
    whyDeadEnd = why;
    return this;
  }

  /** Returns the most that it can hold of a product. */
  double reserveMw(Reserve product, int node) {
    for (ReserveOffer offer : offers) {
      if (offer.product().equals(product.name())) {
        return Math.min(
            offer.limitMw(),
            (product.type() == ReserveType.NON_SPINNING ? standbyMw : spareMw)[node]);
      }
    }
    return 0;
  }
}
