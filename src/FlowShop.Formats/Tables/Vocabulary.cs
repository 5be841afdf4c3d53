namespace FlowShop.Formats.Tables;

/// <summary>The words that planners put in headers, in English, Spanish, Portuguese, German, French, Polish and Indonesian.</summary>
internal static class Vocabulary
{
    private static readonly Dictionary<string, TimeUnit> Units = Index(
        (TimeUnit.Seconds, "s sec secs second seconds seg segundo segundos sek sekunde sekunden seconde secondes sekund sekundy detik"),
        (TimeUnit.Minutes, "min mins minute minutes minuto minutos minuten minut minuty menit mnt"),
        (TimeUnit.Hours, "h hr hrs hour hours hora horas std stunde stunden heure heures godz godzin godziny jam"),
        (TimeUnit.Days, "d day days dia dias tag tage jour jours dni dzien hari"));

    private static readonly Dictionary<string, ColumnRole> Roles = Index(
        (ColumnRole.Job,
            "job jobs order orders workorder productionorder wo task tasks batch lot id name item product part sku article no nr num number ref reference " +
            "trabajo trabajos tarea tareas pedido pedidos orden ordenes ordendetrabajo lote nombre producto articulo pieza codigo numero referencia " +
            "trabalho trabalhos tarefa tarefas ordem ordens ordemdeproducao nome produto peca " +
            "auftrag auftrage fertigungsauftrag aufgabe los charge artikel produkt teil nummer " +
            "tache taches travail travaux commande commandes ordre of ordredefabrication nom produit piece " +
            "zadanie zadania zlecenie zlecenia zamowienie nazwa numer partia wyrob lp pekerjaan pesanan tugas nama produk nomor kode"),
        (ColumnRole.Machine,
            "machine machines stage stages station stations workstation workcenter workcentre resource resources crew crews process processes trade equipment " +
            "maquina maquinas etapa etapas estacion estaciones recurso cuadrilla proceso estagio estacao posto equipe processo " +
            "maschine maschinen stufe arbeitsplatz anlage kolonne etape etapes poste postes ressource " +
            "maszyna maszyny stanowisko etap brygada mesin stasiun stasiunkerja tahap proses"),
        (ColumnRole.Time,
            "time times duration processingtime processtime proctime ptime runtime cycletime p pt tiempo duracion tiempodeproceso tiempodeprocesamiento " +
            "tempo duracao tempodeprocessamento zeit dauer bearbeitungszeit temps duree tempsoperatoire czas czastrwania czasobrobki waktu durasi waktuproses"),
        (ColumnRole.Step, "step seq sequence operation op position paso secuencia operacion passo sequencia operacao schritt vorgang arbeitsgang reihenfolge krok operacja kolejnosc langkah urutan operasi"),
        (ColumnRole.Due,
            "due duedate duedates duetime dueby dueday dueat deadline deadlines dd dj delivery deliverydate deliverytime shipby shipdate needby promised promiseddate " +
            "entrega fechaentrega fechadeentrega fechalimite vencimiento fechadevencimiento plazo plazodeentrega " +
            "prazo prazodeentrega dataentrega datadeentrega datalimite vencimento datadevencimento " +
            "termin liefertermin lieferdatum fallig faellig falligam falligkeit faelligkeit falligkeitsdatum falligkeitstermin frist endtermin solltermin " +
            "echeance datedecheance dateecheance datedue datelimite delai livraison datedelivraison " +
            "terminrealizacji terminwykonania termindostawy terminzakonczenia datadostawy tenggat tenggatwaktu bataswaktu jatuhtempo tanggaljatuhtempo tanggalkirim"),
        (ColumnRole.Release,
            "release releasedate releasedates releasetime released ready readytime readydate arrival arrivaltime arrivaldate earlieststart rj " +
            "liberacion fechadeliberacion fechaliberacion llegada fechadellegada lanzamiento fechadelanzamiento liberacao datadeliberacao dataliberacao chegada datadechegada " +
            "freigabe freigabedatum freigabetermin freigabezeit bereitstellung ankunft ankunftszeit fruhesterstart fruehesterstart " +
            "datededisponibilite disponibilite arrivee datedarrivee lancement datedelancement liberation " +
            "gotowosc termingotowosci czasgotowosci dostepnosc czasdostepnosci terminprzybycia datauwolnienia rilis tanggalrilis wakturilis waktusiap kedatangan waktukedatangan"),
        (ColumnRole.Weight,
            "weight weights priority prio importance penalty wj peso prioridad ponderacion prioridade gewicht gewichtung prioritat prioritaet poids priorite ponderation waga priorytet bobot prioritas"),
        (ColumnRole.Quantity,
            "quantity qty pieces pcs units lotsize batchsize orderquantity orderqty demand amount cantidad cant unidades piezas demanda quantidade qtd qtde pecas " +
            "menge anzahl stuck stueck stuckzahl stueckzahl losgrosse losgroesse quantite qte ilosc sztuk liczbasztuk jumlah kuantitas"),
        (ColumnRole.Family,
            "family families productfamily setupfamily group setupgroup familia grupo familie produktfamilie gruppe rustgruppe ruestgruppe famille groupe rodzina grupa keluarga kelompok famili"),
        (ColumnRole.MinIdle,
            "minidle idlemin minrest ociomin minocio inactividadmin tiempomuertomin ociosidademin ociosomin minleerlauf leerlaufmin minleerzeit minstillstand stillstandmin " +
            "inactivitemin mininactivite arretmin minprzestoj przestojmin minbezczynnosc menganggurmin minmenganggur"),
        (ColumnRole.MaxIdle,
            "maxidle idlemax maxrest ociomax maxocio inactividadmax tiempomuertomax ociosidademax ociosomax maxleerlauf leerlaufmax maxleerzeit maxstillstand stillstandmax " +
            "inactivitemax maxinactivite arretmax maxprzestoj przestojmax maxbezczynnosc menganggurmax maxmenganggur"),
        (ColumnRole.MinWait, "minwait waitmin minwaiting minlag esperamin minespera minwartezeit wartezeitmin minliegezeit attentemin minattente minoczekiwanie oczekiwaniemin tunggumin mintunggu"),
        (ColumnRole.MaxWait, "maxwait waitmax maxwaiting maxlag esperamax maxespera maxwartezeit wartezeitmax maxliegezeit attentemax maxattente maxoczekiwanie oczekiwaniemax tunggumax maxtunggu"),
        (ColumnRole.Buffer, "buffer buffersize buffercapacity bufer pulmon pulmao puffer puffergrosse tampon stocktampon bufor penyangga"),
        (ColumnRole.AvailableFrom,
            "availablefrom available availableat disponibledesde disponible disponivel disponiveldesde disponivelapartirde verfugbarab verfuegbarab disponibleapartirde dostepnaod dostepnyod tersedia tersediamulai"),
        (ColumnRole.Ignore,
            "note notes comment comments remark remarks description customer client status price cost value revenue margin material size width length height thickness year week date index " +
            "start end lateness tardiness slack factory capacity capacidad capacidade kapazitat capacite " +
            "nota notas comentario comentarios observaciones descripcion cliente estado precio costo coste valor fecha observacao observacoes obs descricao preco custo data " +
            "notiz bemerkung bemerkungen kommentar beschreibung bezeichnung kunde preis kosten wert datum remarque remarques commentaire prix cout " +
            "uwagi opis klient cena koszt catatan keterangan pelanggan harga biaya tanggal"));

    private static readonly HashSet<string> Totals = [.. "total totals sum subtotal grandtotal totaltime totales suma soma somatorio summe gesamt gesamtzeit insgesamt somme totaux razem ogolem lacznie average makespan cmax".Split(' ')];

    private static readonly HashSet<string> Identifiers = [.. "id no nr num number name code n numero nummer numer nomor nombre nome nom nazwa nama kode codigo".Split(' ')];

    private static readonly HashSet<string> Fillers = [.. "time times tiempo tempo temps czas waktu de do da du d of the in en em dalam w".Split(' ')];

    private static readonly HashSet<string> Setups =
        [.. ("setup setups changeover changeovers preparacion preparaciones cambio cambios preparacao troca trocas rustzeit rustzeiten ruestzeit ruestzeiten rusten rustmatrix " +
            "reglage reglages changement changements przezbrojenie przezbrojenia przezbrojen persiapan pergantian").Split(' ')];

    private static readonly HashSet<string> SetupFillers = [.. "matrix table for on all machines by per tiempos tempos czasy matriz matrice macierz matriks".Split(' ')];

    private static readonly HashSet<string> TotalWords = [.. "grand sub per all general geral load work processing por pro par".Split(' ')];

    private static readonly Dictionary<string, ColumnRole> Hints = Index(
        (ColumnRole.Due, "due deadline termin prazo vencimiento echeance tenggat"),
        (ColumnRole.Weight, "priority prioridad prioridade priorytet"),
        (ColumnRole.Quantity, "qty quantity cantidad quantidade menge quantite ilosc"),
        (ColumnRole.Ignore, "idle setup changeover rustzeit ruestzeit cost price costo precio kosten preis date fecha datum id penalty"));

    private static readonly HashSet<string> Parallel = [.. "count parallel parallelmachines copies machines maquinas maschinen numberofmachines machinecount machinesperstage".Split(' ')];

    public static TimeUnit? Unit(string word) => Units.TryGetValue(Key(word), out TimeUnit unit) ? unit : null;

    /// <summary>Whether a cell could stand in a row of units, as "min", "min/piece", "pcs" or "date" could.</summary>
    public static bool IsUnit(string text) => !text.Any(char.IsUpper) && Words(text) is [string first, ..] && (Units.ContainsKey(first) || first is "pcs" or "kg" or "date" or "unit" or "units");

    /// <summary>The role that a header names; null if it names none, as a machine's or a job's own name does not.</summary>
    public static ColumnRole? Role(string header)
    {
        List<string> words = Words(header);
        if (words.Count == 0)
        {
            return header == "#" ? ColumnRole.Job : null;
        }

        if (IsTotal(header) || Measure(header) is ["kg" or "g" or "t" or "lb" or "lbs" or "mm" or "cm" or "eur" or "usd"] || words is ["unnamed", "0"])
        {
            return words[0] == "unnamed" ? ColumnRole.Job : ColumnRole.Ignore;
        }

        // "Due date", then "Minimum idle time", then "Due in days".
        List<string> core = [.. words.Where(word => !Fillers.Contains(word)).Select(Shorten)];
        foreach (string key in (ReadOnlySpan<string>)[string.Concat(words), string.Concat(core), core is [_, .., string last] && Units.ContainsKey(last) ? string.Concat(core[..^1]) : ""])
        {
            if (Roles.TryGetValue(key, out ColumnRole role))
            {
                return role;
            }
        }

        return Identified(core);
    }

    /// <summary>Whether a label heads a sum of the rows or columns before it.</summary>
    public static bool IsTotal(string label) => label.StartsWith('Σ') || label.StartsWith('∑')
        || (Words(label) is { Count: > 0 and <= 4 } words && (Totals.Contains(words[0]) || Totals.Contains(words[^1]) || Totals.Contains(string.Concat(words)))
            && !words.Exists(word => Roles.TryGetValue(word, out ColumnRole role) && role.IsOfJob()));

    /// <summary>Whether a label says "total" and nothing that could be a job's name.</summary>
    public static bool IsOnlyTotal(string label) =>
        Words(label).TrueForAll(word => Totals.Contains(word) || Fillers.Contains(word) || Units.ContainsKey(word) || Roles.ContainsKey(word) || TotalWords.Contains(word));

    /// <summary>What the corner of a table calls its rows, as "Job" or "Job \ Machine" does.</summary>
    public static ColumnRole? CornerRole(string corner) =>
        (corner.Split('\\', '/') is [string rows, string columns] && Role(columns) is ColumnRole.Job or ColumnRole.Machine ? Role(rows) : Role(corner)) is { } role
            && role is ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step ? role : null;

    /// <summary>The role that a word of a longer header hints at, as in "Customer due date"; no machine is likely to be called so.</summary>
    public static ColumnRole? Hint(string header) => Words(header).Select(word => Hints.TryGetValue(word, out ColumnRole role) ? role : (ColumnRole?)null).FirstOrDefault(role => role is not null);

    /// <summary>Whether a header such as "ID" or "Name" would suit jobs and machines alike.</summary>
    public static bool IsIdentifier(string header) => header == "#" || Key(header) is "unnamed0" or "lp" || Identifiers.Contains(Key(header));

    /// <summary>Whether the header's unit is pieces per time, or time per several pieces.</summary>
    public static bool IsRate(string header) => Measure(header) is { Count: >= 2 } words && (header.Contains('/', StringComparison.Ordinal) || words.Contains("per"))
        && (Units.ContainsKey(words[0]) ? words.Exists(word => char.IsAsciiDigit(word[0]) && word != "1") : Units.ContainsKey(words[^1]));

    /// <summary>What a label such as "M3", "Stage 2" or "Job_7" numbers: <see cref="ColumnRole.Machine"/>, <see cref="ColumnRole.Job"/> or neither.</summary>
    public static ColumnRole? Numbered(string label) => Words(label) switch
    {
        ["m" or "mc" or "mach" or "maq" or "ws", [>= '0' and <= '9', ..]] => ColumnRole.Machine,
        ["j", [>= '0' and <= '9', ..]] => ColumnRole.Job,
        [string word, [>= '0' and <= '9', ..] or [_]] when Roles.TryGetValue(word, out ColumnRole role) && role is ColumnRole.Job or ColumnRole.Machine => role,
        _ => null,
    };

    /// <summary>The unit that a header states, as in "Cut (min/piece)", "Cut [h]" or "cut_minutes".</summary>
    public static TimeUnit? UnitIn(string header)
    {
        // The last letter of "Line D" or "Line (D)" is no unit, and neither is the last word of "Idle min".
        IEnumerable<string> candidates = Measure(header) is { Count: > 0 } words
            ? words.Take(2).Where(word => word.Length > 1 || words.Count > 1 || header.Contains($"({word})", StringComparison.Ordinal) || header.Contains($"[{word}]", StringComparison.Ordinal))
            : Words(header).Skip(1).TakeLast(1).Where(word => word.Length > 1 && word is not ("jam" or "tag" or "day" or "dia" or "sec" or "second" or "seg")
                && !(word == "min" && Role(header) is ColumnRole.MinIdle or ColumnRole.MinWait));
        return candidates.Select(Unit).FirstOrDefault(unit => unit is not null);
    }

    /// <summary>A header without the unit in brackets at its end.</summary>
    public static string WithoutUnit(string header) =>
        header.AsSpan().IndexOfAny('(', '[') is int bracket and > 0 && header[^1] is ')' or ']' && UnitIn(header) is not null ? header[..bracket].TrimEnd() : header;

    public static bool NamesSetups(string label) => Words(label).Exists(Setups.Contains);

    /// <summary>The key of what is left of "Setup times for Paint" without the words that any table of setups may have.</summary>
    public static string WithoutSetupWords(string label) => string.Concat(Words(label).Where(word => !Setups.Contains(word) && !Fillers.Contains(word) && !SetupFillers.Contains(word)
        && !(word.Length > 1 && Units.ContainsKey(word)) && !(Roles.TryGetValue(word, out ColumnRole role) && role is ColumnRole.Job or ColumnRole.Family or ColumnRole.Time)));

    public static bool NamesFrom(string header) => Words(header) is ["from" or "before" or "previous" or "desde" or "de" or "von" or "z" or "od" or "dari", ..] and { Count: <= 2 } words && !NamesTo(words[^1]);

    public static bool NamesTo(string header) => Words(header) is ["to" or "after" or "next" or "hasta" or "hacia" or "a" or "para" or "nach" or "auf" or "vers" or "na" or "do" or "ke", ..] and { Count: <= 2 };

    public static bool NamesStage(string header) => Words(header).Exists(word => word is "stage" or "etapa" or "estagio" or "stufe" or "etape" or "etap" or "tahap");

    public static bool NamesParallelMachines(string header) => Parallel.Contains(Key(header));

    /// <summary>The label's letters and digits, in lower case and without accents.</summary>
    public static string Key(string label) => string.Concat(Words(label));

    /// <summary>The label's words and numbers, in lower case and without accents or anything in brackets.</summary>
    public static List<string> Words(string label)
    {
        List<string> words = [];
        var word = new System.Text.StringBuilder();
        int depth = 0;
        char previous = ' ';
        foreach (char letter in label.Length <= 200 ? label + " " : "")
        {
            depth += letter is '(' or '[' ? 1 : letter is ')' or ']' && depth > 0 ? -1 : 0;
            bool part = depth == 0 && char.IsLetterOrDigit(letter) && letter != 'º', accent = letter is >= '\u0300' and <= '\u036F';
            if (word.Length > 0 && !accent && (!part || char.IsDigit(letter) != char.IsDigit(previous) || (char.IsUpper(letter) && char.IsLower(previous))))
            {
                words.Add(word.ToString());
                word.Clear();
            }

            if (part)
            {
                word.Append(Plain(char.ToLowerInvariant(letter)));
                previous = letter;
            }
        }

        return words;
    }

    /// <summary>The words in a header's brackets.</summary>
    private static List<string> Measure(string header) => header.AsSpan().IndexOfAny('(', '[') is int bracket and >= 0 ? Words(header[(bracket + 1)..]) : [];

    /// <summary>"job_id", "Machine name", "Nr zlecenia" and "Auftragsnummer" name what they identify.</summary>
    private static ColumnRole? Identified(List<string> words)
    {
        string? noun = words switch
        {
            [string first, string second] when Identifiers.Contains(second) => first,
            [string first, string second] when Identifiers.Contains(first) => second,
            [string only] => Identifiers.Where(end => end.Length > 1 && only.EndsWith(end, StringComparison.Ordinal)).Select(end => only[..^end.Length])
                .SelectMany(start => (string[])[start, start.TrimEnd('s', 'n')]).FirstOrDefault(start => start.Length > 2 && Roles.ContainsKey(start)),
            _ => null,
        };
        return noun is not null && Roles.TryGetValue(noun, out ColumnRole role) && role is ColumnRole.Job or ColumnRole.Machine or ColumnRole.Step or ColumnRole.Family or ColumnRole.Ignore ? role : null;
    }

    private static string Shorten(string word) =>
        word.StartsWith("minim", StringComparison.Ordinal) ? "min" : word.StartsWith("maxim", StringComparison.Ordinal) || word.StartsWith("maks", StringComparison.Ordinal) ? "max" : word;

    // String.Normalize depends on the globalization mode of the host.
    private static string Plain(char letter)
    {
        const string accented = "áàâãäąçćéèêëęíìîïłñńóòôõöśúùûüźż", plain = "aaaaaacceeeeeiiiilnnooooosuuuuzz";
        return letter == 'ß' ? "ss" : (accented.IndexOf(letter, StringComparison.Ordinal) is int index and >= 0 ? plain[index] : letter).ToString();
    }

    private static Dictionary<string, T> Index<T>(params ReadOnlySpan<(T Value, string Words)> lists)
    {
        Dictionary<string, T> index = [];
        foreach ((T value, string words) in lists)
        {
            foreach (string word in words.Split(' '))
            {
                index.Add(word, value);
            }
        }

        return index;
    }
}
