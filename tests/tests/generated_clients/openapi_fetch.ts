// A client with openapi-fetch. The test fills in the address.
import createClient from "openapi-fetch";
import type { operations, paths } from "./api";

type Conflict = operations["lend"]["responses"][409]["content"]["application/vnd.api+json"]["errors"][number];

const headers = { "Content-Type": "application/vnd.api+json" };
const api = createClient<paths>({ baseUrl: "SERVICE_URL", headers });

async function lend(id: number): Promise<Conflict[]> {
  const { error, response } = await api.POST("/books/{id}/loans", {
    params: { path: { id } },
    body: { data: { type: "loans", attributes: { note: "please" } } },
  });
  // The errors of all statuses are one union, and this operation's has an open code.
  return response.status === 409 ? (error?.errors as Conflict[]) : [];
}

// With no open code, that union narrows as it is.
export async function missingBook(id: number): Promise<number | undefined> {
  const { error } = await api.GET("/books/{id}", { params: { path: { id } } });
  for (const e of error?.errors ?? []) {
    switch (e.code) {
      case "no_book":
        return e.meta.id;
      case "invalid_path":
      case "invalid_parameter":
      case "missing_parameter":
      case "unknown_parameter":
      case "not_acceptable":
      case "unsupported_media_type":
      case "":
      case undefined:
        break;
      default:
        return e satisfies never;
    }
  }
}
