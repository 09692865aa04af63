// R·h_τ + f(h)_ξ = 0 by characteristics (MacMinn and Juanes, 2009), with R = s where the plume grows and s·(1 − Γ) where
// it shrinks. Buoyancy keeps the CO2 on top but does not spread it.
import type { Groups, Profile } from "./scales.js";

/** A wedge h = (√(a/ξ) − b)/(1 − M) for ξ ≥ 0, cut off at 1 near the wells and at 0 beyond its tip. */
class Wedge {
  constructor(
    private readonly a: number,
    private readonly b: number,
    private readonly mobility: number,
  ) {}

  /** The farthest ξ with this thickness. */
  at(thickness: number): number {
    return this.a / (this.b + (1 - this.mobility) * thickness) ** 2;
  }

  /** ∫h dξ from 0. */
  upTo(position: number): number {
    const knee = this.at(1);
    if (position <= knee) return Math.max(0, position);
    const end = Math.min(position, this.at(0));
    const curved = 2 * Math.sqrt(this.a) * (Math.sqrt(end) - Math.sqrt(knee)) - this.b * (end - knee);
    return knee + curved / (1 - this.mobility);
  }
}

export class ClosedForm {
  /** τ at which the rear, retreating from upstream, passes the wells and becomes a shock. */
  readonly retreatEnd: number;
  /** τ at which that shock lifts off the aquifer's base. */
  readonly chaseEnd: number;
  /** τ at which the shock overtakes the tip, and nothing is mobile. */
  readonly end: number;
  /** ξ of the tip, either way, when injection ends. */
  readonly injectionExtent: number;
  /** ξ of the tip in the end. */
  readonly finalExtent: number;
  /** The injected volume over the pore volume under the footprint. */
  readonly efficiency: number;
  /** The thickness of the rear shock as it passes, which is the greatest that a place downstream ever sees. */
  private readonly wake: Wedge;

  constructor(private readonly groups: Groups) {
    const { mobility, trapping, saturation } = groups;
    const lag = 1 - mobility * (1 - trapping);
    this.retreatEnd = 2 - trapping;
    this.chaseEnd = this.retreatEnd / lag;
    this.end = (this.retreatEnd * lag) / trapping ** 2;
    // ξ = f′(h)·τ(h)/s with the paper's Eq. 14 for τ(h).
    this.wake = new Wedge((mobility * this.retreatEnd * lag) / saturation, mobility * trapping, mobility);
    this.injectionExtent = this.fan(1).at(0);
    this.finalExtent = this.wake.at(0);
    this.efficiency = 2 / (this.injectionExtent + this.finalExtent);
  }

  /** What a volume, sent one way from the wells, spreads into: ξ = f′(h)·volume/s. */
  private fan(volume: number): Wedge {
    const { mobility, saturation } = this.groups;
    return new Wedge((mobility * volume) / saturation, mobility, mobility);
  }

  /** The thickness at the rear shock, or at the wells before there is one. */
  private peak(clock: number): number {
    if (clock <= this.chaseEnd) return 1;
    if (clock >= this.end) return 0;
    const { mobility, trapping } = this.groups;
    const root = Math.sqrt(clock / this.end);
    return (mobility * trapping * (1 - root)) / ((1 - mobility) * (root - trapping));
  }

  /** `rear` and `tip` are the ends of the mobile plume, which meet at the final extent. */
  profile(clock: number): Profile & { readonly rear: number; readonly tip: number } {
    const { trapping, saturation, threshold } = this.groups;
    const injected = Math.min(clock, 1);
    const ahead = this.fan(Math.min(clock, this.end));
    const injectedBehind = this.fan(injected);
    const behind = this.fan(Math.max(0, Math.min(clock, (this.retreatEnd - clock) / (1 - trapping))));
    const thickest = this.peak(clock);
    const shock =
      clock > this.chaseEnd
        ? ahead.at(thickest)
        : Math.max(0, (clock - this.retreatEnd) / (saturation * (1 - trapping)));
    const pastShock = (position: number) => ahead.upTo(Math.max(position, shock)) - ahead.upTo(shock);
    return {
      mobileShare: (saturation * (behind.upTo(Infinity) + pastShock(Infinity))) / (2 * injected),
      thickest,
      rear: shock - behind.at(0),
      tip: ahead.at(0),
      mobileUpTo: (position) => pastShock(position) - behind.upTo(-position),
      sweptUpTo: (position) =>
        this.wake.upTo(Math.min(position, shock)) + pastShock(position) - injectedBehind.upTo(-position),
      reach: {
        upstream: injectedBehind.at(threshold),
        downstream: (threshold <= thickest ? ahead : this.wake).at(threshold),
      },
    };
  }
}
