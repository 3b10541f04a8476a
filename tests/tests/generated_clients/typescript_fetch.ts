// The client of openapi-generator's typescript-fetch. The test fills in the names in capitals.
import { Configuration, Lend409ResponseFromJSON, LibraryApi, ResponseError } from "./generated";
import type { Lend409ResponseErrorsInner as Conflict } from "./generated";

const api = new LibraryApi(new Configuration({ basePath: "SERVICE_URL" }));

async function lend(id: number): Promise<Conflict[]> {
  try {
    await api.lend({ id, REQUEST_BODY: { data: { type: "loans", attributes: { note: "please" } } } });
    return [];
  } catch (error) {
    if (!(error instanceof ResponseError) || error.response.status !== 409) throw error;
    return Lend409ResponseFromJSON(await error.response.json()).errors;
  }
}
