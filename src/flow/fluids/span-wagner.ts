// The Helmholtz energy of CO2 over R·T (Span and Wagner, 1996), in δ = ρ/ρc and τ = Tc/T.

/** The residual part φ, and its derivatives made dimensionless: `d` is δ·φ_δ, `dt` is δ·τ·φ_δτ, and so on. */
export interface Residual {
  value: number;
  d: number;
  dd: number;
  t: number;
  tt: number;
  dt: number;
}

/** n·δ^d·τ^t·exp(−δ^l) as [n, d, t, l], without the exponential where l is 0. */
const powerTerms = [
  [0.388568232032, 1, 0, 0],
  [2.93854759427, 1, 0.75, 0],
  [-5.5867188535, 1, 1, 0],
  [-0.767531995925, 1, 2, 0],
  [0.317290055804, 2, 0.75, 0],
  [0.548033158978, 2, 2, 0],
  [0.122794112203, 3, 0.75, 0],
  [2.16589615432, 1, 1.5, 1],
  [1.58417351097, 2, 1.5, 1],
  [-0.231327054055, 4, 2.5, 1],
  [0.0581169164314, 5, 0, 1],
  [-0.553691372054, 5, 1.5, 1],
  [0.489466159094, 5, 2, 1],
  [-0.0242757398435, 6, 0, 1],
  [0.0624947905017, 6, 1, 1],
  [-0.121758602252, 6, 2, 1],
  [-0.370556852701, 1, 3, 2],
  [-0.0167758797004, 1, 6, 2],
  [-0.11960736638, 4, 3, 2],
  [-0.0456193625088, 4, 6, 2],
  [0.0356127892703, 4, 8, 2],
  [-0.00744277271321, 7, 6, 2],
  [-0.00173957049024, 8, 0, 2],
  [-0.0218101212895, 2, 7, 3],
  [0.0243321665592, 3, 12, 3],
  [-0.0374401334235, 3, 16, 3],
  [0.143387157569, 5, 22, 4],
  [-0.134919690833, 5, 24, 4],
  [-0.0231512250535, 6, 16, 4],
  [0.0123631254929, 7, 24, 4],
  [0.00210583219729, 8, 8, 4],
  [-0.000339585190264, 10, 2, 4],
  [0.00559936517716, 4, 28, 5],
  [-0.000303351180556, 8, 14, 6],
].map(([n, d, t, l]) => ({ n, d, t, l }));

/** n·δ^d·τ^t·exp(−η(δ − 1)² − β(τ − γ)²) as [n, d, t, η, β, γ]. */
const bellTerms = [
  [-213.654886883, 2, 1, 25, 325, 1.16],
  [26641.5691493, 2, 0, 25, 300, 1.19],
  [-24027.2122046, 2, 1, 25, 300, 1.19],
  [-283.41603424, 3, 3, 15, 275, 1.25],
  [212.472844002, 3, 3, 20, 275, 1.22],
].map(([n, d, t, eta, beta, gamma]) => ({ n, d, t, eta, beta, gamma }));

/**
 * n·Δ^b·δ·exp(−C·e − 275(τ − 1)²) as [n, a, b, B, C], with e = (δ − 1)², Δ = θ² + B·e^a and θ = 1 − τ + 0.7·e^(5/3).
 */
const criticalTerms = [
  [-0.666422765408, 3.5, 0.875, 0.3, 10],
  [0.726086323499, 3.5, 0.925, 0.3, 10],
  [0.0550686686128, 3, 0.875, 1, 12.5],
].map(([n, a, b, B, C]) => ({ n, a, b, B, C }));

/** a·ln(1 − exp(−θτ)) as [a, θ]: the vibrations of the molecule. */
const vibrations = [
  [1.99427042, 3.15163],
  [0.62105248, 6.1119],
  [0.41195293, 6.77708],
  [1.04028922, 11.32384],
  [0.08327678, 27.08792],
];

/** τ·φ0_τ and τ²·φ0_ττ of the ideal gas, φ0 = ln δ + 8.37304456 − 3.70454304·τ + 2.5·ln τ + the vibrations. */
export function idealPart(tau: number): { t: number; tt: number } {
  let [t, tt] = [2.5 - 3.70454304 * tau, -2.5];
  for (const [a, theta] of vibrations) {
    const share = (theta * tau) / Math.expm1(theta * tau);
    t += a * share;
    tt -= a * share * share * Math.exp(theta * tau);
  }
  return { t, tt };
}

/** Adds a term given by its value and the derivatives of its logarithm, scaled as those of `Residual` are. */
function add(sum: Residual, value: number, d: number, dd: number, t: number, tt: number, dt: number): void {
  sum.value += value;
  sum.d += value * d;
  sum.dd += value * (d * d + dd);
  sum.t += value * t;
  sum.tt += value * (t * t + tt);
  sum.dt += value * (d * t + dt);
}

export function residualPart(delta: number, tau: number): Residual {
  const sum = { value: 0, d: 0, dd: 0, t: 0, tt: 0, dt: 0 };
  const [lnDelta, lnTau] = [Math.log(delta), Math.log(tau)];
  for (const { n, d, t, l } of powerTerms) {
    const decay = l === 0 ? 0 : Math.exp(l * lnDelta);
    add(sum, n * Math.exp(d * lnDelta + t * lnTau - decay), d - l * decay, -d - l * (l - 1) * decay, t, -t, 0);
  }
  const gap = delta - 1;
  const e = gap * gap;
  for (const { n, d, t, eta, beta, gamma } of bellTerms) {
    const value = n * Math.exp(d * lnDelta + t * lnTau - eta * e - beta * (tau - gamma) ** 2);
    const [alongDelta, alongTau] = [d - 2 * eta * delta * gap, t - 2 * beta * tau * (tau - gamma)];
    add(sum, value, alongDelta, -d - 2 * eta * delta * delta, alongTau, -t - 2 * beta * tau * tau, 0);
  }
  // Written with positive powers of e only, so δ = 1 needs no special case.
  const root = e ** (2 / 3);
  const theta = 1 - tau + 0.7 * e * root;
  const [thetaD, thetaDD] = [(7 / 3) * gap * root, (49 / 9) * root];
  for (const { n, a, b, B, C } of criticalTerms) {
    const power = B * e ** (a - 1);
    const distance = theta * theta + power * e;
    if (distance === 0) continue; // the critical point itself, where these terms vanish
    // Derivatives of Δ, over Δ.
    const byDelta = (2 * theta * thetaD + 2 * a * gap * power) / distance;
    const byDelta2 = (2 * thetaD * thetaD + 2 * theta * thetaDD + 2 * a * (2 * a - 1) * power) / distance;
    const byTau = (-2 * theta) / distance;
    add(
      sum,
      n * distance ** b * delta * Math.exp(-C * e - 275 * (tau - 1) ** 2),
      1 + delta * (b * byDelta - 2 * C * gap),
      -1 + delta * delta * (b * (byDelta2 - byDelta * byDelta) - 2 * C),
      tau * (b * byTau - 550 * (tau - 1)),
      tau * tau * (b * (2 / distance - byTau * byTau) - 550),
      delta * tau * b * ((-2 * thetaD) / distance - byDelta * byTau),
    );
  }
  return sum;
}
