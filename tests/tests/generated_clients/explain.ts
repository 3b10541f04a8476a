
function explain(error: Conflict): string {
  switch (error.code) {
    case "on_loan": {
      const days: number = error.meta.days;
      const holder = error.meta.holder;
      return `${holder.kind === "member" ? `member ${holder.id}` : holder.town} has it for ${days} days`;
    }
    case "reserved":
      return `queued: ${error.meta.queued satisfies boolean}`;
    case "shelf.only": {
      const room: "hall" | "attic" = error.meta.shelf.room;
      return `${room}, row ${error.meta.shelf.rowNumber.toFixed()}`;
    }
    case "type_mismatch":
    case "id_mismatch":
      return "a bug in this client";
    default: {
      const unhandled: never = error;
      return unhandled;
    }
  }
}

async function main() {
  for (const book of [1, 2, 3, 4]) {
    for (const error of await lend(book)) console.log(explain(error));
  }
}

main();
