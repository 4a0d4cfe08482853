import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createFileRegistry, fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { Code, createClient } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-node";
import { PRESS, ROOT, scratch, serve } from "./server.js";

const contract = join(scratch, "contract.pb");
execSync(`protoc --include_imports -o '${contract}' tristim/v1/color_service.proto`, { cwd: join(ROOT, "proto/src/main/proto") });
const service = createFileRegistry(fromBinary(FileDescriptorSetSchema, readFileSync(contract))).getService("tristim.v1.ColorService");
const server = await serve("--max-colors=2");
after(server.stop);

const named = (value) => ({ source: { case: "name", value } });
const link = (...profiles) => ({ steps: profiles.map((profile) => ({ profile })) });
const toLab = link(named("srgb"), named("lab"));

for (const useBinaryFormat of [false, true]) {
  const form = useBinaryFormat ? "binary" : "JSON";
  const transport = createConnectTransport({ baseUrl: server.url, httpVersion: "1.1", useBinaryFormat, defaultTimeoutMs: 60_000 });
  const client = createClient(service, transport);

  test(`every unary call answers in ${form}`, async () => {
    const data = readFileSync(PRESS);
    const pixels = Uint8Array.of(255, 128, 0, 0, 0, 0);

    const { profile } = await client.putProfile({ data });
    const described = await client.describeProfile({ profile: { source: { case: "id", value: profile.id } } });
    const { colors } = await client.convertColors({ link: toLab, colors: [{ values: [1, 0, 0] }] });
    const same = await client.transform({ link: link(named("srgb"), named("srgb")), pixels });

    assert.equal(profile.id, createHash("sha256").update(data).digest("hex"));
    assert.equal(described.profile.dataSpace, "CMYK");
    // sRGB's red under D50 is 54.29, 80.80, 69.89.
    assert.deepEqual(colors[0].values.map(Math.round), [54, 81, 70]);
    assert.deepEqual([...same.pixels], [...pixels]);
    assert.ok((await client.describeLink({ link: toLab })).link.stages.length > 0);
    const { matches } = await client.matchColors({ from: named("srgb"), to: { source: { case: "id", value: profile.id } }, colors: [{ values: [1, 1, 1] }] });
    assert.deepEqual(matches[0].values, [0, 0, 0, 0]);
    assert.equal((await client.getCapabilities({})).limits.maxColors, 2);
  });

  test(`failures keep their codes and details in ${form}`, async () => {
    const unknown = { source: { case: "id", value: "0".repeat(64) } };
    for (const [request, code, reason] of [
      [{ link: link(unknown, named("lab")) }, Code.NotFound, "PROFILE_NOT_FOUND"],
      [{ link: link(named("nonesuch")) }, Code.InvalidArgument, "UNKNOWN_PROFILE_NAME"],
      [{ link: toLab, colors: [{}, {}, {}] }, Code.ResourceExhausted, "LIMIT_EXCEEDED"],
    ]) {
      const failure = await client.convertColors(request).catch((error) => error);

      assert.equal(failure.code, code);
      assert.equal(failure.details[0].type, "google.rpc.ErrorInfo");
      assert.ok(Buffer.from(failure.details[0].value).includes(reason));
    }
  });
}
