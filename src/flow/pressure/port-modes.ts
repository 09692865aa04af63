import { DisjointSets } from "../../numerics/disjoint-sets.js";
import type { Control, Ports } from "./ports.js";

/**
 * Which ports are held at a pressure and which connections are open (White et al., 2013). A solve is tried in the
 * last modes; `revise` then tests each mode's inequality and switches those that fail.
 */
export class PortModes {
  /** Per port: 1 if it is held at its pressure. */
  readonly held: Uint8Array;
  /** Per connection: 1 if it is closed against backflow. */
  readonly closed: Uint8Array;
  private controls: readonly Control[] = [];

  constructor(private readonly ports: Ports) {
    this.held = new Uint8Array(ports.names.length);
    this.closed = new Uint8Array(ports.connections.length);
  }

  reset(): void {
    this.controls = [];
  }

  /** A port keeps its mode for as long as it is given the same control object. */
  drive(controls: readonly Control[]): void {
    controls.forEach((control, port) => {
      if (control !== this.controls[port]) this.held[port] = control.rate === undefined ? 1 : 0;
    });
    this.ports.connections.forEach(({ port }, index) => {
      if (controls[port] !== this.controls[port]) this.closed[index] = controls[port].rate === 0 ? 1 : 0;
    });
    this.controls = controls;
  }

  /**
   * Incompressible flow fixes pressure only where some port is held. In a group of compartments that has none, the rates
   * cannot all be met, so the ports on the side with the excess go to their limits.
   * @param compartment Of each connection's cell, numbered from 0; −1 where the connection conducts nothing.
   * @param hasStorage Whether the rock takes up fluid, which fixes pressure everywhere.
   * @returns For each compartment, and then each port, whether its pressure is determined.
   */
  anchor(compartment: Int32Array, compartments: number, hasStorage: boolean): boolean[] {
    const { names, connections } = this.ports;
    const groups = new DisjointSets(compartments + names.length);
    const groupOf = (port: number) => groups.find(compartments + port);
    const joined = new Set<number>();
    connections.forEach(({ port }, index) => {
      if (this.closed[index] || compartment[index] < 0) return;
      groups.join(compartment[index], compartments + port);
      joined.add(port);
    });
    const anchored = new Set<number>();
    const excess = new Map<number, number>();
    this.controls.forEach(({ rate = 0 }, port) => {
      if (this.held[port] || (hasStorage && joined.has(port))) anchored.add(groupOf(port));
      else if (rate !== 0) excess.set(groupOf(port), (excess.get(groupOf(port)) ?? 0) + rate);
    });
    for (const [group, rate] of excess) {
      if (anchored.has(group)) continue;
      const members = names.map((_, port) => port).filter((port) => groupOf(port) === group);
      const limited = members.filter(
        (port) => this.controls[port].pressure !== undefined && (this.controls[port].rate ?? 0) * rate >= 0,
      );
      if (limited.length === 0) {
        throw new Error(
          `The rate of ${members.map((port) => names[port]).join(" and ")} cannot be met: no open path leads to a fixed pressure.`,
        );
      }
      // Rates that balance can all be met, and one port is enough to give the pressure a level.
      const isBalanced =
        Math.abs(rate) <= 1e-12 * Math.max(...members.map((port) => Math.abs(this.controls[port].rate ?? 0)));
      for (const port of isBalanced ? limited.slice(0, 1) : limited) this.held[port] = 1;
      anchored.add(group);
    }
    return Array.from(
      { length: compartments + names.length },
      (_, item) => (hasStorage && item < compartments) || anchored.has(groups.find(item)),
    );
  }

  /**
   * @param drivenInflow What would flow through each connection if it were open [m³/s].
   * @param slack Rates smaller than this are noise of the solve [m³/s].
   * @returns Whether a mode changed.
   */
  revise(drivenInflow: Float64Array, portRate: Float64Array, portPressure: Float64Array, slack: number): boolean {
    let changed = false;
    this.ports.connections.forEach(({ port }, index) => {
      const { oneWay, rate } = this.controls[port];
      if (!oneWay || rate === 0) return;
      const forward = oneWay * drivenInflow[index];
      if (this.closed[index] ? forward <= slack : forward >= -slack) return;
      this.closed[index] ^= 1;
      changed = true;
    });
    if (changed) return true;
    this.controls.forEach(({ rate, pressure }, port) => {
      if (!rate || pressure === undefined) return;
      const sign = Math.sign(rate);
      const violated = this.held[port]
        ? sign * (portRate[port] - rate) > slack
        : sign * (portPressure[port] - pressure) > 0;
      if (!violated) return;
      this.held[port] ^= 1;
      changed = true;
    });
    return changed;
  }
}
