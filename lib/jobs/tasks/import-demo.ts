import { type DemoRequest, fillDemo } from "@/lib/server/demo/fill-demo";

export default function importDemo(payload: unknown): Promise<void> {
  return fillDemo(payload as DemoRequest);
}
