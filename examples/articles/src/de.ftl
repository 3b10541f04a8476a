not_signed_in = Bitte zuerst anmelden
private_draft = Privater Entwurf
    .detail = Artikel { $id } ist ein Entwurf.
too_many_likes = Zu viele Anfragen
    .detail = Bitte in { $seconds } s erneut versuchen.
no_such_article = Artikel nicht gefunden
    .detail = Es gibt keinen Artikel { $id }.
no_such_category = Kategorie nicht gefunden
slug_taken = Der Slug ist vergeben
not_the_author = Fremder Artikel
type_mismatch = Falscher Ressourcentyp
internal = Interner Fehler

# Codes from validator
length = Ungültiger Wert
    .detail = Die Länge muss zwischen { $min } und { $max } liegen.
url = Ungültiger Wert
    .detail = Der Wert muss eine URL sein.

# Errors without a code
status-404 = Nicht gefunden
status-500 = Interner Fehler
