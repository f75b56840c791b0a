// The game's controls. game.py found every capacity; this looks them up, and adds up the prices.
(() => {
  const root = document.currentScript.parentElement;
  const part = (name) => root.querySelector(`.pl-${name}`);
  const data = JSON.parse(part("sites").textContent);
  const { sites, prices, names, colours } = data;
  const [shortest, longest] = data.lengths;
  const [surface, perMetre, height] = data.scale;
  const START = 6; // m: in the clay on every site, so that it gives nothing away
  const FEATURES = { channel: " An old channel was cut into the sand.", lens: " A lens of clay lay in the sand." };

  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const money = (value) => value.toLocaleString("en");
  const at = (row, length) => row[length - shortest];
  const y = (depth) => surface + perMetre * depth;

  function make(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }
  const button = (words, onclick, className = "") => make("button", { type: "button", onclick, className }, words);
  const row = (...children) => make("div", { className: "pl-row" }, ...children);
  const bold = (words) => make("b", {}, words);

  // The state of a round.
  let round = 0, site, step, tool, logs, tests, lengths, unset, chosen, news;
  const savings = new Map(); // of each site's first round, against building blind

  function begin() {
    site = sites[round % sites.length];
    [step, tool, logs, tests, chosen, news] = ["test", "borehole", [], [], 0, ""];
    lengths = data.x.map(() => START);
    unset = new Set(lengths.keys());
  }

  const spent = () => sum(logs.map((log) => prices[log.kind])) + prices.load_test * tests.length;
  const has = (kind, column) => logs.some((log) => log.kind === kind && log.column === column);
  const testOf = (column) => tests.find((test) => test.column === column && test.length === lengths[column]);

  function billFor(built, onTests) {
    const failed = built.map((length, i) => at(site.true[i], length) < 1);
    const spare = built.map((length, i) => (failed[i] ? 0 : Math.max(length - site.needed[i], 0)));
    const [piling, repairs] = [prices.metre * sum(built), prices.failure * sum(failed)];
    return { failed, spare, onTests, piling, repairs, total: onTests + piling + repairs };
  }

  // A column's own log, or else the nearest on each side. A borehole says more than a sounding.
  function logsFor(column) {
    const rank = (log) => Math.abs(log.column - column) + (log.kind === "borehole" ? 0 : 0.5);
    const sorted = [...logs].sort((a, b) => rank(a) - rank(b));
    if (sorted[0]?.column === column) return [sorted[0]];
    return [sorted.find((log) => log.column < column), sorted.find((log) => log.column > column)].filter(Boolean);
  }

  // What the player does.
  function go(next) {
    step = next;
    if (step === "built" && !savings.has(site)) {
      savings.set(site, billFor(lengths.map(() => data.blind), 0).total - billFor(lengths, spent()).total);
    }
    show();
    root.style.pointerEvents = "none"; // or a double tap would buy whatever now lies under the finger
    setTimeout(() => (root.style.pointerEvents = ""), 350);
    part("ask").focus({ preventScroll: true });
    root.scrollIntoView({ block: root.getBoundingClientRect().top < 0 ? "start" : "nearest" });
  }

  function buy(column) {
    const isNew = !has(tool, column);
    if (isNew) logs.push({ kind: tool, column, ...site[tool][column] });
    news = `The ${tool} at ${names[column]}${isNew ? "" : ", which you have already"}: ${site[tool][column].words}.`;
    show();
  }

  function setLength(length) {
    if (Math.round(length) !== lengths[chosen]) unset.delete(chosen);
    lengths[chosen] = Math.min(Math.max(Math.round(length), shortest), longest);
    show();
  }

  function depthOf(event) {
    const box = part("section").getBoundingClientRect();
    return (((event.clientY - box.top) / box.height) * height - surface) / perMetre;
  }

  const lanes = data.x.map((_, column) => {
    const grip = make("span", { className: "pl-grip" });
    const lane = make("button", { type: "button" }, grip);
    lane.onclick = (event) => {
      if (step === "test") return buy(column);
      chosen = column;
      const isInTheGround = event.detail && event.target !== grip && depthOf(event) > 0;
      setLength(isInTheGround ? depthOf(event) : lengths[column]);
    };
    lane.onkeydown = (event) => {
      const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!move || step !== "choose") return;
      event.preventDefault();
      event.stopPropagation();
      chosen = column;
      setLength(lengths[column] + move);
    };
    grip.onpointerdown = (event) => {
      const offset = lengths[column] - depthOf(event);
      grip.setPointerCapture(event.pointerId);
      grip.onpointermove = (moved) => setLength(depthOf(moved) + offset);
      grip.onlostpointercapture = (lost) => {
        grip.onpointermove = null;
        // A tap near a tip means "here", as it does anywhere else under the column.
        if (Math.abs(lost.clientY - event.clientY) < 3) setLength(depthOf(event));
      };
      chosen = column;
      show();
    };
    return lane;
  });
  part("lanes").append(...lanes);

  // The controls of each step. They are made once, so that they keep the keyboard's focus.
  const tools = ["borehole", "sounding"].map((kind) =>
    button(`${kind === "borehole" ? "Borehole" : "Cone sounding"}: ${prices[kind]}`, () => ((tool = kind), (news = ""), show())));
  const size = make("output", {});
  const toChoose = button("", () => go("choose"), "pl-onward");
  const toBuild = button("", () => go("built"), "pl-onward");
  const loadTest = button(`Load-test it: ${prices.load_test}`, () => (testOf(chosen) || tests.push({ column: chosen, length: lengths[chosen] }), show()));
  const [report, told, bill, worth] = ["news", "news", "bill", "worth"].map((name) => make("div", { className: `pl-${name}` }));
  for (const live of [report, told]) live.setAttribute("role", "status");
  const desks = {
    test: make("div", {}, row(...tools), report, row(toChoose)),
    choose: make("div", {},
      row(button("Shorter", () => setLength(lengths[chosen] - 1)), size, button("Longer", () => setLength(lengths[chosen] + 1))),
      told,
      row(button("Make all this long", () => (lengths.fill(lengths[chosen]), unset.clear(), show())), loadTest),
      row(button("More holes", () => go("test")), toBuild)),
    built: make("div", {}, bill, worth, row(button(sites.length > 1 ? "Try the next site" : "Start again", () => (round++, begin(), go("test")), "pl-onward"))),
  };
  part("desk").append(...Object.values(desks));
  part("ask").tabIndex = -1;
  part("ask").style.outline = "none";

  // What the player sees.
  const label = (x, level, words, look = "") => `<text x="${x}" y="${level}" text-anchor="middle" ${look} ${data.halo}>${words}</text>`;
  const box = (x, half, top, bottom, look) => `<rect x="${x - half}" y="${y(top)}" width="${2 * half}" height="${y(bottom) - y(top)}" ${look}/>`;
  const pile = (i, fill) => box(data.x[i], 4, 0, lengths[i], `fill="${fill}" stroke="currentColor"`);
  const ask = (lead, words) => part("ask").textContent === lead + words || part("ask").replaceChildren(bold(lead), words);

  function showTests() {
    ask("1. Look at the ground. ", `Each column needs a pile down to sand, which starts between the dashed lines. Tap a column to buy a ${tool}.`);
    tools.forEach((each, i) => each.setAttribute("aria-pressed", (tool === "borehole") === (i === 0)));
    const about = tool === "borehole" ? "A borehole goes all the way down." : "A sounding stops a little way into the sand.";
    report.textContent = news || `${about} A metre of pile costs ${prices.metre}, and a pile that fails costs ${money(prices.failure)}. Aim for the least total.`;
    toChoose.textContent = logs.length ? "Next: choose the piles" : "Choose the piles without looking";
    toChoose.className = logs.length ? "pl-onward" : "";
    lanes.forEach((lane, i) => lane.setAttribute("aria-label", `Buy a ${tool} at ${names[i]}`));
    return data.x.map((x, i) => {
      const log = logs.find((each) => each.column === i);
      if (log) return label(x, y(log.top) - 4, log.top, 'font-weight="bold"');
      return `<circle cx="${x}" cy="${y(4)}" r="13" fill="none" stroke="currentColor"/>${label(x, y(4) + 6, "+", 'font-size="18"')}${label(x, y(19) + 6, "?", 'font-size="18" opacity="0.6"')}`;
    });
  }

  function forecast(column) {
    const [near, length] = [logsFor(column), lengths[column]];
    const says = (log) => {
      const [source, factor] = [`${log.kind} ${names[log.column]}`, at(log.factor, length)];
      return factor === undefined ? `This tip is below the end of ${source}.` : `By ${source} (sand at ${log.top}\u00a0m) it would carry ${factor.toFixed(1)} times its load.`;
    };
    const calculated = near.map(says).join(" ");
    if (testOf(column)) {
      const carried = at(site.tested[column], length);
      const result = `${carried < data.jack ? "failed at" : "still held"} ${money(carried)}\u00a0kN`;
      return `A test pile here ${result}; the load is ${money(data.load)}\u00a0kN. Yours will differ a little. ${near.length === 1 ? calculated : ""}`;
    }
    const [log] = near;
    if (!log) return "You have no log, so this length is a guess.";
    if (log.column !== column) return `${calculated} The ground here may differ.`;
    if (length > log.covers) return `${calculated} The cone did not see far enough under this tip.`;
    if (log.nearLens.includes(length)) return `${calculated} The lens of clay weakens this tip.`;
    return `${calculated} The counts scatter, and the formula can be far out.`;
  }

  function showChoices() {
    ask("2. Choose the piles. ", `Tap or drag each tip a few metres into the sand. Japanese practice asks for ${data.factor} times the load. A metre costs ${prices.metre}, and a failure ${money(prices.failure)}.`);
    size.textContent = `Pile ${names[chosen]}: ${lengths[chosen]} m`;
    told.textContent = forecast(chosen);
    loadTest.disabled = unset.has(chosen) || Boolean(testOf(chosen));
    toBuild.disabled = unset.size > 0;
    toBuild.textContent = unset.size ? `Still to set: ${unset.size > 3 ? unset.size : [...unset].map((i) => names[i]).join(", ")}` : `Build them: ${money(prices.metre * sum(lengths))}`;
    lanes.forEach((lane, i) => {
      lane.setAttribute("aria-label", `Pile ${names[i]}, ${lengths[i]} m. The down arrow lengthens it.`);
      lane.firstChild.style.top = `${(100 * y(lengths[i])) / height}%`;
    });
    return data.x.map((x, i) => `${pile(i, colours.pile)}<circle cx="${x}" cy="${y(lengths[i])}" r="6.5" fill="${colours.pile}" stroke="currentColor"/>${label(x, y(lengths[i]) + 18, `${lengths[i]} m`, 'font-weight="bold"')}`);
  }

  function whatTheyWereWorth(own, blind) {
    const [gain, count] = [blind.total - own.piling - own.repairs, logs.length + tests.length];
    const [saved, paid] = [money(Math.abs(gain)), money(own.onTests)];
    let verdict = gain ? `Your piles and repairs cost ${saved} ${gain > 0 ? "less" : "more"}.` : "Your piles and repairs cost the same.";
    if (count && gain > 0) verdict = `With what you learnt, you saved ${saved} in piles and repairs. You paid ${paid} to learn it.`;
    else if (count) verdict += ` And you paid ${paid} for tests.`;
    const blindly = `“Blind” buys no tests, and makes every pile ${data.blind} m long: the best bet on average. `;
    const ahead = sum([...savings.values()]);
    const tally = savings.size > 1 ? `Over ${savings.size} sites you are ${money(Math.abs(ahead))} ${ahead < 0 ? "behind" : "ahead of"} blind.` : "One site is partly luck.";
    const under = (built) => built.filter((length, i) => at(site.borehole[i].factor, length) < data.factor).length || "none";
    const code = `A log at each column would show ${under(lengths)} of your piles under the factor of ${data.factor}, and ${under(lengths.map(() => data.blind))} of Blind’s. On a real site that margin is not waste, and is not yours to trade.`;
    return [
      make("p", {}, blindly, bold(verdict)),
      make("p", {}, code),
      make("p", {}, `A test is worth the spare length and the failures that it lets you avoid. ${tally}`),
    ];
  }

  function showOutcome() {
    const [own, blind] = [billFor(lengths, spent()), billFor(lengths.map(() => data.blind), 0)];
    const short = [...names].filter((_, i) => own.failed[i]);
    const headline = short.length ? `${short.length > 1 ? "Piles" : "Pile"} ${short.join(", ")} fell short.` : "Every pile holds.";
    const enough = short.map((name) => `${site.needed[names.indexOf(name)]} m`).join(", ");
    const remedy = short.length && short.length < 4 ? `${short.length > 1 ? "They" : "It"} would have held at ${enough}. ` : "";
    const waste = sum(own.spare) ? ` You spent ${money(prices.metre * sum(own.spare))} on ${sum(own.spare)} m of spare length, beyond what would just have held.` : "";
    ask(`3. ${headline} `, `${remedy}Here is the true ground.${FEATURES[site.feature] ?? ""}${waste}`);
    const lines = Object.entries({ Tests: "onTests", Piles: "piling", Repairs: "repairs", Total: "total" });
    const cells = ["Credits", "You", "Blind", ...lines.flatMap(([name, key]) => [name, money(own[key]), money(blind[key])])];
    bill.replaceChildren(...cells.map((words) => make("span", {}, words)));
    worth.replaceChildren(...whatTheyWereWorth(own, blind));
    return data.x.map((x, i) =>
      pile(i, own.failed[i] ? colours.short : colours.pile) +
      box(x, 3.5, lengths[i] - own.spare[i], lengths[i], `fill="${colours.spare}"`) +
      label(x, y(lengths[i]) + 13, (own.failed[i] ? "✗" : "") + at(site.true[i], lengths[i]).toFixed(1), 'font-weight="bold"'));
  }

  function show() {
    const built = step === "built";
    const marks = { test: showTests, choose: showChoices, built: showOutcome }[step]();
    const inOrder = [...logs].sort((a, b) => a.kind.localeCompare(b.kind)); // a cone lies over a borehole
    part("round").textContent = `${site.name}${round >= sites.length ? ", seen before" : ""}`;
    part("spent").textContent = `Spent: ${money(built ? billFor(lengths, spent()).total : spent())} credits`;
    part("ground").innerHTML = built ? site.ground : data.unknown;
    part("drawn").innerHTML = [...inOrder.map((log) => log.drawn), ...marks].join("");
    part("lanes").hidden = built;
    root.querySelectorAll(".pl-key").forEach((key, i) => (key.hidden = built !== (i === 1)));
    for (const [name, desk] of Object.entries(desks)) desk.hidden = name !== step;
    lanes.forEach((lane, i) => {
      lane.firstChild.hidden = step !== "choose";
      lane.setAttribute("aria-pressed", step === "choose" && i === chosen);
    });
  }

  begin();
  show();
})();
