//! The vocabulary of cut lists and traces, in lower case, with phrases run together.

pub fn among(list: &str, word: &str) -> bool {
    !word.is_empty() && list.split(' ').any(|one| one == word)
}

/// As [`among`], for a cell in any case and with spaces.
pub fn says(list: &str, cell: &str) -> bool {
    cell.len() <= 24 && among(list, &cell.to_lowercase().replace([' ', '_'], ""))
}

pub const LENGTHS: &str = "length lengths len lgth länge laenge lange longueur longitud largo \
    lunghezza comprimento lengte längd lengde længde pituus długość délka длина 长度 長さ 길이";
pub const SIZES: &str = "size sizes größe groesse taille tamaño размер 尺寸";
pub const WEIGHTS: &str = "weight weights gewicht poids peso вес 重量";
pub const QUANTITIES: &str = "quantity quantities qty qtys qnty count counts demand demands copies \
    pieces pcs nos replicas instances anzahl anz menge stück stückzahl stk quantité quantite qté qte \
    cantidad cant quantità qtà quantidade qtd aantal antal kpl ilość počet количество колво 数量 \
    個数 本数 수량";
pub const VAGUE_QUANTITIES: &str = "amount multiplicity frequency n q units bars off reqd required needed ordered nb nbre stuks vms \
    orders rolls boards sticks repeats parts";
/// What a list may give the number of.
pub const PIECES: &str = "off of bars pieces pcs parts items lengths cuts units boards rolls pipes \
    tubes members copies required reqd req needed vms instances machines pièces piezas pezzi";
pub const LABELS: &str = "label labels name names description hostname bezeichnung beschreibung nom \
    désignation libellé nombre descripción etiqueta nome descrizione naam nazwa název название \
    наименование 名称 名前 이름";
pub const VAGUE_LABELS: &str = "part item piece mark tag reference ref teil pos position id sku \
    job task flavor flavour";

pub const CAPACITIES: &str = "capacity bincapacity bincap binsize stocklength stocksize barlength kapazität \
    stangenlänge lagerlänge rohlänge capacité capacidad capacità вместимость";
/// What pieces are cut from, or packed into.
pub const STOCKS: &str = "stock stocks raw bin master parent standard";
/// What a setting of the capacity may be called, but a column or a piece may not.
pub const VAGUE_CAPACITIES: &str = "c cap w l bar bars bin board roll stange barre barra rolllength \
    rollwidth boardlength pipelength tubelength materiallength maxweight maxlength maxload limit";
pub const LEFTOVERS: &str = "stock stocks offcut offcuts remnant remnants inventory lager";
pub const KERFS: &str = "kerf schnittbreite schnittfuge sägeblatt sägeschnitt traitdescie пропил";
pub const VAGUE_KERFS: &str = "saw blade sawblade cutwidth cuttingwidth cutloss \
    cuttingloss sawloss gap spacing";

pub const STARTS: &str = "start starts starttime startdate started arrival arrivals arrivaltime \
    arrive arrived begin beginn created createdat creation create creationtimestamp launch launched \
    launchtime submit submitted submission provisioned vmcreated boot booted deployed";
pub const ENDS: &str = "end ends endtime enddate ended ende departure departures depart departed \
    finish finished deleted deletedat deletion delete terminated termination terminate destroyed \
    stopped stoptime completed completion vmdeleted shutdown destruction removal";
pub const TIMES: &str = "time timestamp ts date day hour epoch";
pub const TIMED: &str = "time duration lifetime memory mem ram";
/// With one of these, a name is about what was measured on a VM, not what it asks for.
pub const READINGS: &str = "avg average mean median peak p50 p90 p95 p99 usage use used util \
    utilization utilisation percent pct load ready idle free time hours seconds mhz ghz speed type \
    model arch gpu host node server";
/// With one of these, a name is about something other than one piece.
pub const OTHER_THINGS: &str =
    "total sum stock bin nesting max maximum min minimum waste offcut unit per gesamt raw";
/// With one of these, an "end" or a "finish" is no time.
pub const SHAPING: &str = "angle cut trim mitre miter prep surface size length";

pub const MATERIALS: &str = "material materials mat profile profiles section species grade alloy \
    diameter dia ø barsize stocktype stockcode stockname metal rebar extrusion wood timber lumber werkstoff profil querschnitt holzart \
    durchmesser matériau matière materiale materiaal perfil profilo materiał материал профиль 材料 \
    材质 材質";
/// Pieces that differ in one of these may or may not come from the same stock.
pub const CROSS_SECTIONS: &str = "width thickness thick thk height depth gauge wall od w h t d y z \
    breadth colour color finish coating ral breite dicke stärke höhe farbe largeur épaisseur hauteur \
    couleur ancho espesor alto ширина толщина высота цвет";
/// Headings that name these start instances of their own, and stored links rely on that. Any other
/// material is found by the shape of its column or headings, so this list need not grow.
pub const SUBSTANCES: &str = "oak pine maple walnut birch beech ash cedar spruce fir larch cherry \
    poplar plywood mdf steel stainless aluminium aluminum alu brass copper pvc eiche buche fichte \
    kiefer stahl edelstahl";

/// Rolled sections, whose names these letters start, before a number.
pub const SECTIONS: &str = "ipe ipn hea heb hem upn upe unp ub uc pfc rhs shs chs hss dn ø";
/// What takes room, or binds pieces together, in ways that are not solved.
pub const UNSOLVED: &str = "trim trims allowance margin extra oversize overlength clamp grip \
    conflict conflicts incompatible affinity antiaffinity zugabe anschnitt aufmaß";

pub const MULTIPLIERS: &str = "sets assemblies multiplier batches kits";

/// A piece or a VM may have a number of these, which is not its quantity.
pub const COUNTED_PARTS: &str = "hole holes bend bends screw screws disk disks nic nics gpu gpus \
    socket sockets thread threads core cores cpu cpus vcpu vcpus";
pub const NOTES: &str = "note notes comment comments remark remarks";
pub const PRICES: &str = "price cost costs rate profit preis prix precio цена";
/// What identifies, prices or describes, and changes no packing.
pub const HARMLESS: &str = "id index idx row line pos position item part mark ref reference sku code \
    serial seq order job project po invoice customer client phone tel drawing dwg rev revision \
    version page sheet date year month week day printed generated exported report updated note notes \
    comment comments remark remarks price cost costs rate profit value total sum area volume weight \
    mass kg angle mitre miter bevel rotate rotation grain painted drilled spot preemptible edge floor level room priority hole holes \
    bend bends disk disks storage nic nics socket sockets tenant user owner zone region cluster \
    bandwidth network iops numa subscription deployment category rack host server ip port seed optimum optimal best objective bound nesting auftrag projekt datum \
    preis seite kunde prix precio";

pub const TOTALS: &str = "total totals subtotal subtotals grandtotal sum summe zwischensumme gesamt \
    gesamtsumme insgesamt soustotal totale subtotale totaal subtotaal totalt summa suma soma razem \
    celkem yhteensä toplam итого всего 合计 总计 小计 合計 小計 합계";

/// What starts the name of a total, but also that of a piece.
pub const VAGUE_TOTALS: &str = "σ tot overall altogether all";
/// What starts a word for a total, such as "Gesamtlänge".
pub const COMPOUND_TOTALS: &str = "gesamt summen total totaal";

/// Figures about a list that are no sum of it.
pub const SUMMARIES: &str = "average avg mean median count max maximum min minimum longest shortest \
    waste scrap offcut leftover remainder yield mittelwert durchschnitt verschnitt moyenne promedio";

pub const SWITCHES_ON: &str = "enabled enable active include included use selected select \
    aktiv actif activo";
pub const SWITCHES_OFF: &str =
    "disabled disable inactive exclude excluded skip ignore omit cancelled canceled done hold";
pub const STATUSES: &str = "status state statut estado stato статус";
pub const YES: &str =
    "true yes y 1 1.0 x on active enabled ✓ ✔ ☑ ja j wahr oui vrai sí si sim да истина";
pub const NO: &str = "false no n 0 0.0 off - ✗ ✘ ☐ nein falsch non faux não falso нет ложь";
/// What a status says of a row that may not be wanted.
pub const WITHDRAWN: &str = "cancelled canceled void obsolete onhold hold skip skipped omit ignore \
    disabled inactive excluded donotcut notneeded alreadycut storniert \
    entfällt annulé rejected dropped";
/// What says the same in a list without times.
pub const GONE: &str = "deleted removed complete completed finished stopped terminated done \
    erledigt poweredoff deallocated";
