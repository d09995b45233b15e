import type { VNode } from "preact";

export function DevelopersView(): VNode {
  return (
    <main class="page">
      <h1>For developers</h1>
      <p class="lead">
        Two simulations on synthetic data show parts of the library that programs use. Weighting a survey
        needs neither.
      </p>
      <div class="halves">
        <section class="card">
          <h2>
            <a href="#developers/rakers">Rakers for streams</a>
          </h2>
          <p>Three rakers weight one drifting stream of interviews, row by row.</p>
        </section>
        <section class="card">
          <h2>
            <a href="#developers/whitening">Whitening</a>
          </h2>
          <p>An online normaliser makes a correlated cloud round, while the cloud drifts.</p>
        </section>
      </div>
    </main>
  );
}
