// Drives `kiln dap` with Microsoft's test client: each feature, in each language.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { env } from "node:process";
import { afterEach, beforeEach, describe, it } from "node:test";
import { fileURLToPath, URL } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";

const kiln = env.KILN ?? fileURLToPath(new URL("../../../build/kiln", import.meta.url));
const programs = fileURLToPath(new URL("../../../tests/debug/programs", import.meta.url));

// Lines are named by their text. `call` leads to `inside`, and then comes `after`.
const languages = {
  tpt2: {
    file: "mine.tpt2",
    call: "depth[i] = spot(i)",
    inside: ":if n > 3",
    after: "dig(depth[i], 0)",
    counter: ["i", "1", "3"],
    routine: "mine",
    changing: ["dug", "1"],
    whole: ["depth", "[1]", "1"],
    faulty: ':budget_cap max\nagain:\ngss("s", gsg("s") . gsg("s") . "ab")\ngoto(again)\n',
    endless: "again:\ngoto(again)\n",
  },
  mecl: {
    file: "rings.mecl",
    call: "Ring(round);",
    inside: "int ways",
    after: "round += 1;",
    counter: ["round", "0", "2"],
    routine: "Ring",
    changing: ["I0", "1"],
    whole: ["aim", "x", "1.5"],
    faulty: "sub main() no_overload {\nint n = 0;\nn = 1 / n;\n}\n",
    endless: "sub main() no_overload { loop { wait(1); } }\n",
  },
  mtl: {
    file: "hero.mtl",
    call: "[State 0, push]",
    inside: "[State 0, speed]",
    after: "[State 0, anger]",
    counter: ["Time", "0", "2"],
    routine: "Rage",
    changing: ["pushes", "1"],
    whole: ["spot", "x", "0"],
    faulty: "[Statedef 0]\n[State 0]\ntype = ChangeState\ntrigger1 = true\nvalue = 0\n",
    // Ikemen only ends the turn after an endless chain of changes of state.
    faultyOptions: { engine: "mugen" },
    endless: "[Statedef 0]\n[State 0]\ntype = VelSet\ntrigger1 = true\nx = 0.0\n",
  },
};

for (const [language, sample] of Object.entries(languages))
  describe(language, () => {
    const program = join(programs, sample.file);
    const lines = readFileSync(program, "utf8").split("\n");
    const lineOf = (text) => lines.findIndex((line) => line.includes(text)) + 1;
    const [counter, first, third] = sample.counter;
    let client, folder, stop, output;

    beforeEach(async () => {
      folder = mkdtempSync(join(tmpdir(), "kiln-"));
      client = new DebugClient(kiln, "dap", "kiln");
      client.defaultTimeout = 60_000;
      output = "";
      client.on("output", ({ body }) => (output += body.output));
      await client.start();
    });
    afterEach(async () => {
      const exit = once(client._adapterProcess, "exit");
      await client.disconnectRequest();
      assert.deepEqual(await exit, [0, null]);
      rmSync(folder, { recursive: true });
    });

    async function go(request) {
      [{ body: stop }] = await Promise.all([
        client.waitForEvent("stopped"),
        client.send(request, { threadId: stop?.threadId }),
      ]);
      return (await frames())[0];
    }
    const frames = async () => (await client.stackTraceRequest({ threadId: stop.threadId })).body.stackFrames;
    const value = async (expression) =>
      (await client.evaluateRequest({ expression, frameId: (await frames())[0].id })).body.result;
    const breakAt = (breakpoints) => client.setBreakpointsRequest({ source: { path: program }, breakpoints });
    async function variables() {
      const all = [];
      for (const scope of (await client.scopesRequest({ frameId: (await frames())[0].id })).body.scopes)
        for (const variable of (await client.variablesRequest(scope)).body.variables) all.push({ ...variable, scope });
      return all;
    }
    const named = async (name) => (await variables()).find((variable) => variable.name === name);
    async function stopAtCall(more = {}) {
      await client.launch({ program, frames: 25 });
      await breakAt([{ line: lineOf(sample.call), ...more }]);
      return go("configurationDone");
    }
    function written(text) {
      writeFileSync(join(folder, `a.${language}`), text);
      return join(folder, `a.${language}`);
    }

    it("hits a breakpoint", () => client.hitBreakpoint({ program }, { path: program, line: lineOf(sample.call) }));

    it("binds a breakpoint through a link", async () => {
      const link = join(folder, sample.file);
      symlinkSync(program, link);
      await client.launch({ program: link });
      await breakAt([{ line: lineOf(sample.call) }]);
      assert.equal((await go("configurationDone")).line, lineOf(sample.call));
    });

    it("never stops in a run without debugging", async () => {
      await client.launch({ program, frames: 25, noDebug: true, stopOnEntry: true });
      const { body } = await breakAt([{ line: lineOf(sample.call) }]);
      assert.equal(body.breakpoints[0].verified, false);
      await Promise.all([client.waitForEvent("terminated"), client.configurationDoneRequest()]);
    });

    for (const supportsInvalidatedEvent of [true, false])
      it(`sends 'invalidated' to a client that ${supportsInvalidatedEvent ? "asks" : "does not ask"}`, async () => {
        let sent = false;
        client.on("invalidated", () => (sent = true));
        await client.initializeRequest({ adapterID: "kiln", supportsInvalidatedEvent });
        await client.launchRequest({ program });
        await breakAt([{ line: lineOf(sample.call) }]);
        await go("configurationDone");
        const expression = `set ${sample.changing[0]} = 2`;
        await client.evaluateRequest({ expression, context: "repl", frameId: (await frames())[0].id });
        await frames();
        assert.equal(sent, supportsInvalidatedEvent);
      });

    it("stops on entry, and runs to the end", async () => {
      await client.launch({ program, frames: 5, stopOnEntry: true });
      await go("configurationDone");
      assert.equal(stop.reason, "entry");
      assert.ok((await client.threadsRequest()).body.threads.some(({ id }) => id === stop.threadId));
      await Promise.all([client.waitForEvent("terminated"), client.continueRequest({ threadId: stop.threadId })]);
    });

    it("steps in, out, back and over", async () => {
      await stopAtCall();
      let inner = await go("stepIn");
      if (inner.line === lineOf(sample.call)) inner = await go("stepIn");
      assert.deepEqual(
        (await frames()).map(({ line }) => line),
        [lineOf(sample.inside), lineOf(sample.call)],
      );
      assert.equal(inner.source.path, program);
      assert.equal((await go("stepOut")).line, lineOf(sample.after));
      assert.equal((await go("stepBack")).line, lineOf(sample.call));
      assert.equal((await go("next")).line, lineOf(sample.after));
    });

    it("breaks inside what is called or expanded", async () => {
      await client.launch({ program });
      await breakAt([{ line: lineOf(sample.inside) }]);
      assert.equal((await go("configurationDone")).line, lineOf(sample.inside));
    });

    it("steps a frame, and shows the scene", async () => {
      await stopAtCall();
      await go("kiln/stepFrame");
      const { body } = await client.send("kiln/scene");
      assert.deepEqual([body.frame, body.width > 0, (await named("frame")).value], [1, true, "1"]);
    });

    it("obeys a condition", async () => {
      await stopAtCall({ condition: `${counter} > ${third - 1}` });
      assert.equal(await value(counter), third);
    });

    it("counts hits, and goes back to the earlier ones", async () => {
      await stopAtCall({ hitCondition: "3" });
      assert.equal(await value(counter), third);
      await breakAt([{ line: lineOf(sample.call) }]);
      await go("reverseContinue");
      await go("reverseContinue");
      assert.equal(await value(counter), first);
      await go("reverseContinue");
      assert.equal(stop.reason, "entry");
    });

    it("logs without stopping", async () => {
      await client.launch({ program, frames: 25 });
      await breakAt([{ line: lineOf(sample.call), logMessage: `at {${counter} + 100}` }]);
      await Promise.all([client.waitForEvent("terminated"), client.configurationDoneRequest()]);
      assert.match(output, new RegExp(`^at 10${first}\nat .*\nat 10${third}\n`));
    });

    it("breaks in a routine by its name", async () => {
      await client.launch({ program });
      const { body } = await client.setFunctionBreakpointsRequest({
        breakpoints: [{ name: sample.routine }, { name: "none" }],
      });
      assert.deepEqual(
        body.breakpoints.map(({ verified }) => verified),
        [true, false],
      );
      assert.match((await go("configurationDone")).name, new RegExp(sample.routine));
    });

    it("breaks on a change, and sets a variable for good", async () => {
      const [name, next] = sample.changing;
      await stopAtCall();
      await breakAt([]);
      const { body } = await client.dataBreakpointInfoRequest({
        name,
        variablesReference: (await named(name)).scope.variablesReference,
      });
      await client.setDataBreakpointsRequest({ breakpoints: [{ dataId: body.dataId }] });
      await go("continue");
      assert.deepEqual([stop.reason, await value(name)], ["data breakpoint", next]);
      const set = await client.setVariableRequest({
        variablesReference: (await named(name)).scope.variablesReference,
        name,
        value: "20 + 1",
      });
      assert.equal(set.body.value, "21");
      await go("continue");
      assert.equal(await value(name), "22");
      await go("reverseContinue");
      assert.equal(await value(name), "21");
    });

    it("shows and sets a part of a whole", async () => {
      const [name, member, expected] = sample.whole;
      await stopAtCall();
      await go("next");
      const whole = await named(name);
      const [part] = (await client.variablesRequest(whole)).body.variables;
      assert.deepEqual([part.name, part.value], [member, expected]);
      await client.setVariableRequest({ variablesReference: whole.variablesReference, name: member, value: "8" });
      assert.equal(Number(await value(part.evaluateName)), 8);
    });

    it("stops at a fault, and then ends", async () => {
      await client.launch({ program: written(sample.faulty), ...sample.faultyOptions });
      assert.ok((await go("configurationDone")).line > 1);
      assert.equal(stop.reason, "exception");
      assert.equal((await client.exceptionInfoRequest({ threadId: stop.threadId })).body.description, stop.text);
      const [exited] = await Promise.all([
        client.waitForEvent("exited"),
        client.continueRequest({ threadId: stop.threadId }),
      ]);
      assert.equal(exited.body.exitCode, 1);
    });

    it("pauses a runaway, and refuses what comes at the wrong time", async () => {
      await assert.rejects(client.threadsRequest(), /must come first/);
      await client.launch({ program: written(sample.endless) });
      await assert.rejects(client.nextRequest({ threadId: 1 }), /no program has started/);
      await client.configurationDoneRequest();
      await assert.rejects(client.stackTraceRequest({ threadId: 1 }), /is running/);
      await go("pause");
      assert.equal(stop.reason, "pause");
      await assert.rejects(client.variablesRequest({ variablesReference: "x" }), /malformed/);
      await assert.rejects(value("1 +"), /expected/);
      assert.equal(await value("1 + 2"), "3");
    });

    it("restarts with other arguments, and terminates", async () => {
      await stopAtCall({ hitCondition: "3" });
      [{ body: stop }] = await Promise.all([
        client.waitForEvent("stopped"),
        client.restartRequest({ arguments: { program, stopOnEntry: true } }),
      ]);
      assert.deepEqual([stop.reason, (await named("frame")).value], ["entry", "0"]);
      await Promise.all([client.waitForEvent("terminated"), client.terminateRequest()]);
      await assert.rejects(client.restartRequest({}), /no program has started/);
    });

    it("runs through a fault if the client asks for that", async () => {
      await client.launch({ program: written(sample.faulty), ...sample.faultyOptions });
      await client.setExceptionBreakpointsRequest({ filters: [] });
      const [exited] = await Promise.all([client.waitForEvent("exited"), client.configurationDoneRequest()]);
      assert.equal(exited.body.exitCode, 1);
    });

    it("says what is wrong with a launch", async () => {
      await client.initializeRequest();
      await assert.rejects(client.launchRequest({ program, breakOn: "never" }), /'reached' or 'fired'/);
      await assert.rejects(client.launchRequest({ program, frames: "many" }), /frames/);
      await Promise.all([client.waitForEvent("output"), client.launchRequest({ program, framse: 3 })]);
      assert.match(output, /'framse' is no option/);
    });

    it("launches a project's test", async () => {
      copyFileSync(program, join(folder, sample.file));
      writeFileSync(
        join(folder, "kiln.toml"),
        `[[target]]\nname = "t"\ninputs = ["${sample.file}"]\n[[test]]\nname = "short"\nframes = 3\nsaved = "trace"\n`,
      );
      await client.launch({ program: "short", cwd: folder });
      await Promise.all([client.waitForEvent("terminated"), client.configurationDoneRequest()]);
      assert.match(output, /Stopped in frame 3/);
    });

    it("launches a compiled file", async () => {
      const compiled = join(folder, { tpt2: "a.txt", mecl: "a.ecl", mtl: "a.cns" }[language]);
      execFileSync(kiln, ["build", program, "-o", compiled], { stdio: "ignore" });
      await client.launch({ program: compiled, stopOnEntry: true, game: language === "mecl" ? "th15" : undefined });
      const { source, line } = await go("configurationDone");
      const text = source.path ? readFileSync(source.path, "utf8") : (await client.sourceRequest(source)).body.content;
      assert.match(text.split("\n")[line - 1], /\S/);
      assert.ok((await go("next")).line > line);
    });

    if (language === "mecl")
      it("counts columns in UTF-16 units", async () => {
        const text = "sub main() no_overload { /* é😀 */ wait(1); }";
        await client.launch({ program: written(text), stopOnEntry: true });
        assert.equal((await go("configurationDone")).column, text.indexOf("wait") + 1);
      });

    if (language === "mtl")
      it("finds the keys and the opponent from cwd", async () => {
        writeFileSync(join(folder, "walk.keys"), "0 p1 F\n");
        cpSync(join(programs, "../../../examples/mtl/potter"), join(folder, "potter"), { recursive: true });
        const character = "potter/potter.def";
        await client.launch({ program: character, cwd: folder, versus: character, keys: "walk.keys", frames: 3 });
        const [exited] = await Promise.all([client.waitForEvent("exited"), client.configurationDoneRequest()]);
        assert.equal(exited.body.exitCode, 0);
      });

    if (language === "mtl")
      it("waits until a controller fires, and shows its triggers", async () => {
        await client.launch({ program });
        await breakAt([{ line: lineOf(sample.after) + 2, mode: "fired" }]);
        assert.equal((await go("configurationDone")).line, lineOf(sample.after));
        const triggers = (await variables()).filter(({ scope }) => scope.name === "Triggers");
        assert.deepEqual(
          triggers.map(({ name, value }) => `${name}: ${value}`),
          ["triggerall = Time > 1: held", "trigger1 = Time = 9: failed", "trigger2 = pushes = 4: held"],
        );
        await go("next");
        assert.deepEqual([(await named("temper")).type, await value("temper")], ["Mood", "Angry"]);
      });
  });
