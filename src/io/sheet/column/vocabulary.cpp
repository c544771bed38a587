// The usual headers in English, German, French and Spanish, and the patterns for all others.
#include <array>

#include "io/sheet/column/fields.hpp"

namespace parcelate::sheets {
namespace {

constexpr std::string_view kLatitudeNames =
    "latitude lat breitengrad latitud geographischebreite geografischebreite";
constexpr std::string_view kLongitudeNames =
    "longitude lon lng long langengrad longitud geographischelange geografischelange";
constexpr std::string_view kPositionNames =
    "coordinates coords coordinate latlon latlng latlong latitudelongitude gps koordinaten "
    "geokoordinaten coordonnees coordenadas latitudlongitud lonlat lnglat longlat "
    "longitudelatitude longitudlatitud";
constexpr std::string_view kSkillNames =
    "skills skill requirements fahigkeiten fahigkeit qualifikation qualifikationen anforderungen "
    "competences competence habilidades habilidad competencias requisitos";

constexpr std::string_view kSameVehicleNames =
    "samevehicle sametruck samevan samedriver sameroute gleichesfahrzeug selbesfahrzeug "
    "memevehicule mismovehiculo mesmoveiculo stessoveicolo zelfdevoertuig";
constexpr std::string_view kDifferentVehiclesNames =
    "differentvehicles differentvehicle separatevehicles differenttrucks verschiedenefahrzeuge "
    "getrenntefahrzeuge vehiculesdifferents vehiculosdistintos vehiculosdiferentes "
    "veiculosdiferentes veicolidiversi verschillendevoertuigen";
constexpr std::string_view kOneOfNames = "oneof einervon einevon unparmi unode umde unodi";

constexpr auto kOrderFields = std::to_array<FieldNames>({
    {Field::note, "note", Measure::none,
     "note orderdate ordertime auftragsdatum bestelldatum datedecommande datecommande "
     "fechadepedido "
     "fechapedido fechadelpedido"},
    {Field::id, "id", Measure::none,
     "orderid ordernumber orderno jobid stopid auftragsnummer auftragsnr auftragnr auftragsid "
     "bestellnummer bestellnr id order auftrag bestellung commande pedido reference ref referenz "
     "referencia identifiant identificador number no nr nummer numero num n job stop",
     "kundennummer kundennr code codigo"},
    {Field::name, "name", Measure::none,
     "name nom nombre customer kunde kundenname client cliente recipient empfanger destinataire "
     "destinatario company firma societe empresa bezeichnung description beschreibung libelle "
     "descripcion label store shop filiale magasin tienda raisonsociale razonsocial"},
    {Field::role, "type", Measure::none, "", "type typ art tipo kind auftragsart auftragstyp"},
    {Field::latitude, "latitude", Measure::angle, kLatitudeNames, "breite y"},
    {Field::longitude, "longitude", Measure::angle, kLongitudeNames, "lange x"},
    {Field::position, "coordinates", Measure::angle, kPositionNames,
     "location position standort geo wkt geometry ubicacion posicion localisation"},
    {Field::other_latitude, "depot_latitude", Measure::angle,
     "depotlatitude depotlat depotbreitengrad depotbreite latitudedepot latdepot breitengraddepot "
     "warehouselatitude warehouselat latituddeposito latitudalmacen"},
    {Field::other_longitude, "depot_longitude", Measure::angle,
     "depotlongitude depotlon depotlng depotlong depotlangengrad depotlange longitudedepot "
     "londepot lngdepot langengraddepot warehouselongitude warehouselon warehouselng "
     "longituddeposito longitudalmacen"},
    {Field::other_position, "depot_coordinates", Measure::angle,
     "depotcoordinates depotkoordinaten coordonneesdepot coordenadasdeposito", "depot"},
    {Field::address, "address", Measure::none,
     "address street city town postcode postalcode zip zipcode adresse anschrift lieferadresse "
     "strasse plz ort stadt rue voie ville codepostal direccion domicilio calle ciudad "
     "codigopostal"},
    {Field::demand, "demand", Measure::weight,
     "demand quantity qty load bedarf menge liefermenge anzahl ladung demande quantite qte charge "
     "demanda cantidad carga",
     "amount size capacity delivery dropoff lieferung livraison entrega"},
    {Field::pickup, "pickup", Measure::weight,
     "pickupquantity pickupqty pickupamount pickupdemand abholmenge quantitecollecte "
     "cantidadrecogida",
     "pickup pickups collection returns abholung retoure leergut collecte enlevement ramassage "
     "recogida"},
    {Field::service, "service", Measure::time,
     "servicetime serviceduration duration stoptime dwelltime unloadingtime timeonsite visittime "
     "servicezeit servicedauer dauer standzeit stoppzeit haltezeit entladezeit aufenthalt duree "
     "dureeservice tempsservice tempsarret duracion duracionservicio tiemposervicio tiempoparada "
     "unloadtime droptime dropofftime onsite onsitetime dwell "
     "timeatstop aufenthaltsdauer verweildauer abladezeit tempsdechargement tiempodescarga",
     "service servicio unloading unload"},
    {Field::opens, "from", Measure::time,
     "starttime timestart timefrom fromtime windowstart windowfrom windowopen timewindowstart "
     "timewindowfrom twstart twfrom twopen twearly earliest earliesttime earliestarrival "
     "readytime opens openfrom opentime openingtime notbefore zeitfenstervon zeitfensterbeginn "
     "zeitfensterstart zeitvon startzeit fruhestens offnet horairedebut heuredebut creneaudebut "
     "debutcreneau debutfenetre fenetredebut ouverture heureouverture auplustot horainicio "
     "horarioinicio ventanainicio inicioventana horadesde ventanadesde apertura horaapertura "
     "earlieststart fruhesterbeginn horaminima",
     "from start open opening ready after von ab beginn de debut desde inicio"},
    {Field::closes, "to", Measure::time,
     "endtime timeend timeto totime windowend windowto windowclose timewindowend timewindowto "
     "twend twto twclose twlate latest latesttime latestarrival duetime deadline closes opento "
     "openuntil closetime closingtime notafter zeitfensterbis zeitfensterende zeitbis endzeit "
     "spatestens schliesst horairefin heurefin creneaufin fincreneau finfenetre fenetrefin "
     "fermeture heurefermeture auplustard horafin horariofin ventanafin finventana horahasta "
     "ventanahasta cierre horacierre lateststart spatesterbeginn spatestesende horamax",
     "to until end finish close closing due duedate before by bis ende a fin hasta"},
    {Field::window, "window", Measure::time,
     "window windows timewindow timewindows tw timeslot slot openinghours openingtimes zeitfenster "
     "lieferfenster lieferzeitfenster offnungszeiten creneau creneauhoraire fenetre "
     "fenetrehoraire plagehoraire horaire horaires ventana ventanahoraria franja franjahoraria "
     "horario plage ventanatiempo offnungszeit deliveryhours businesshours",
     "hours time lieferzeit zeit uhrzeit heure hora"},
    {Field::date, "date", Measure::none, "deliverydate lieferdatum datelivraison fechaentrega",
     "date day datum tag liefertag jour fecha dia"},
    {Field::skills, "skills", Measure::none, kSkillNames},
    {Field::priority, "priority", Measure::none,
     "priority prio prioritylevel urgency prioritat dringlichkeit priorite prioridad"},
    {Field::is_depot, "is_depot", Measure::none, "isdepot"},
    {Field::is_pickup, "is_pickup", Measure::none, "ispickup"},
    {Field::pickup_latitude, "pickup_latitude", Measure::angle, "pickuplatitude pickuplat"},
    {Field::pickup_longitude, "pickup_longitude", Measure::angle,
     "pickuplongitude pickuplon pickuplng pickuplong"},
    {Field::pickup_position, "pickup_coordinates", Measure::angle, "pickupcoordinates"},
    {Field::pickup_opens, "pickup_from", Measure::time, "", "pickupfrom"},
    {Field::pickup_closes, "pickup_to", Measure::time, "", "pickupto"},
    {Field::pickup_window, "pickup_window", Measure::time, "pickupwindow"},
    {Field::pickup_service, "pickup_service", Measure::time, "", "pickupservice"},
    {Field::release, "release", Measure::time, "", "readyat release releasetime bereitum"},
    {Field::warehouse, "warehouse", Measure::none, "", "warehouse"},
    {Field::late_allowance, "late_ok", Measure::time, "", "lateok latenessok canbelate maybelate"},
    {Field::late_cost, "cost_per_late_hour", Measure::money, "costperlatehour perlatehour"},
    {Field::max_ride, "max_ride_time", Measure::time, "maxridetime maxride"},
    {Field::only_vehicles, "only_vehicles", Measure::none, "", "onlyvehicles vehicle"},
    {Field::preferred_vehicle, "preferred_vehicle", Measure::none, "",
     "preferredvehicle usualdriver"},
    {Field::other_vehicle_cost, "other_vehicle_cost", Measure::money, "othervehiclecost"},
    {Field::goods, "goods", Measure::none, "", "goods"},
    {Field::not_with, "incompatible_goods", Measure::none, "",
     "notwith nottogetherwith incompatible incompatiblewith incompatiblegoods keepapartfrom "
     "nichtmit nichtzusammenmit unvertraglichmit pasavec incompatibleavec nocon incompatiblecon "
     "naocom incompativelcom noncon incompatibilecon nietmet nietsamenmet"},
    {Field::group, "group", Measure::none, "", "group gruppe groupe grupo gruppo groep"},
    {Field::group_rule, "group_rule", Measure::none, "",
     "grouprule grouptype groupkind relation relationtype gruppenregel gruppenart gruppentyp "
     "reglegroupe typegroupe reglagrupo tipogrupo regragrupo regradogrupo regoladigruppo "
     "tipogruppo tipodigruppo groepsregel groepstype"},
    {Field::sequence, "sequence", Measure::none, "",
     "sequence seq reihenfolge ordredepassage secuencia sequencia sequenza volgorde"},
    {Field::same_vehicle, "same_vehicle", Measure::none, "", kSameVehicleNames},
    {Field::different_vehicles, "different_vehicles", Measure::none, "", kDifferentVehiclesNames},
    {Field::one_of, "one_of", Measure::none, "", kOneOfNames},
    {Field::status, "status", Measure::none, "",
     "status orderstatus deliverystatus stopstatus jobstatus lieferstatus auftragsstatus "
     "zustellstatus statut etat estado situacao stato"},
    {Field::done_at, "done_at", Measure::time, "",
     "doneat completedat deliveredat finishedat actualdeparture timedone erledigtum zugestelltum "
     "geliefertum faita livrea terminea hechoalas entregadoalas feitoas entregueas fattoalle "
     "consegnatoalle gedaanom bezorgdom"},
});

constexpr auto kFleetFields = std::to_array<FieldNames>({
    {Field::note, "note", Measure::none, "note"},
    {Field::id, "id", Measure::none,
     "vehicleid id vehicle fahrzeug vehicule vehiculo truck van lkw camion plate licenseplate "
     "kennzeichen immatriculation matricula reference ref no nr nummer numero",
     "unit"},
    {Field::count, "count", Measure::none,
     "count numberofvehicles vehicles quantity qty anzahl nombredevehicules quantite nb cantidad "
     "numerodevehiculos",
     "nombre"},
    {Field::is_available, "available", Measure::none, "", "available"},
    {Field::is_out_of_service, "out_of_service", Measure::none, "",
     "outofservice brokendown breakdown ausserbetrieb ausgefallen panne horsservice enpanne "
     "fueradeservicio averiado foradeservico avariado fuoriservizio guasto buitendienst"},
    {Field::name, "name", Measure::none,
     "name nom description bezeichnung beschreibung descripcion driver fahrer chauffeur conductor"},
    {Field::type, "type", Measure::none, "type typ fahrzeugtyp tipo"},
    {Field::profile, "profile", Measure::none,
     "profile routingprofile travelmode profil verkehrsmittel perfil"},
    {Field::latitude, "start_latitude", Measure::angle,
     "startlatitude startlat latitude lat latitudestart latstart startbreitengrad breitengrad "
     "breitengradstart startbreite latitudedepart latdepart departlat latitud latitudinicio "
     "latitudsalida",
     "breite"},
    {Field::longitude, "start_longitude", Measure::angle,
     "startlongitude startlon startlng startlong longitude lon lng long longitudestart lonstart "
     "startlangengrad langengrad langengradstart startlange longitudedepart londepart lngdepart "
     "departlon departlng longitud longitudinicio longitudsalida",
     "lange"},
    {Field::position, "start_coordinates", Measure::angle,
     "startcoordinates startlocation startposition coordinates startkoordinaten koordinaten "
     "coordonnees coordonneesdepart coordenadas coordenadasinicio",
     "depot location"},
    {Field::other_latitude, "end_latitude", Measure::angle,
     "endlatitude endlat latitudeend latend zielbreitengrad endebreitengrad breitengradziel "
     "breitengradende zielbreite ziellat latitudearrivee latarrivee arriveelat latitudefin "
     "latitudfin latitudllegada"},
    {Field::other_longitude, "end_longitude", Measure::angle,
     "endlongitude endlon endlng endlong longitudeend lonend ziellangengrad endelangengrad "
     "langengradziel langengradende ziellange ziellon longitudearrivee lonarrivee lngarrivee "
     "arriveelon arriveelng longitudefin longitudfin longitudllegada"},
    {Field::other_position, "end_coordinates", Measure::angle,
     "endcoordinates endlocation endposition zielkoordinaten coordonneesarrivee coordenadasfin"},
    {Field::capacity, "capacity", Measure::weight,
     "capacity payload maxload kapazitat nutzlast zuladung ladekapazitat capacite chargeutile "
     "capacidad cargautil cargamaxima",
     "load"},
    {Field::opens, "shift_start", Measure::time,
     "shiftstart shiftfrom starttime timestart twstart earliest schichtbeginn schichtvon "
     "arbeitsbeginn startzeit heuredebut horairedebut debutservice horainicio inicioturno",
     "start from departure leave priseservice von beginn debut inicio desde"},
    {Field::closes, "shift_end", Measure::time,
     "shiftend shiftto endtime timeend twend latest schichtende schichtbis arbeitsende endzeit "
     "heurefin horairefin finservice horafin finturno",
     "end to until finish finishtime return returntime back bis ende fin hasta"},
    {Field::window, "shift", Measure::time,
     "shift timewindow window schicht horaire horaires turno horario",
     "hours workinghours arbeitszeit"},
    {Field::skills, "skills", Measure::none, kSkillNames,
     "equipment features ausstattung ausrustung merkmale equipement equipements equipamiento "
     "equipamento attrezzatura dotazioni uitrusting"},
    {Field::fixed_cost, "fixed_cost", Measure::money,
     "fixedcost fixedcosts costfixed costperday dailycost fixkosten coutfixe costefijo costofijo"},
    {Field::distance_cost, "cost_per_km", Measure::money,
     "costperkm costkm kmcost perkm eurkm eurperkm €km costpermile costmile kostenprokm kostenjekm "
     "kostenkm kmkosten coutparkm coutkm coutkilometrique costeporkm costekm costoporkm costokm "
     "permile"},
    {Field::hourly_cost, "cost_per_hour", Measure::money,
     "costperhour costperh costhour costh hourlycost hourlyrate perhour eurh €h kostenprostunde "
     "kostenjestunde kostenh stundensatz coutparheure couthoraire couth costeporhora costehora "
     "costoporhora"},
    {Field::speed, "speed", Measure::speed,
     "speed averagespeed geschwindigkeit tempo vitesse vitessemoyenne velocidad velocidadmedia"},
    {Field::max_stops, "max_stops", Measure::none,
     "maxstops maxorders maxtasks maxjobs maxstopps maxauftrage arretsmax maxarrets paradasmax "
     "maxparadas"},
    {Field::max_distance, "max_distance", Measure::length,
     "maxdistance maxkm maxmiles range maxstrecke maxdistanz reichweite distancemax autonomie "
     "distanciamax autonomia"},
    {Field::max_driving, "max_travel_time", Measure::time,
     "maxdrivingtime maxdriving maxtraveltime maxfahrzeit maxlenkzeit conduitemax "
     "tempsconduitemax conduccionmax tiempoconduccionmax"},
    {Field::max_working, "max_working_time", Measure::time,
     "maxworkingtime maxworking maxworktime maxduration maxhours maxarbeitszeit maxdauer dureemax "
     "tempstravailmax jornadamax duracionmax"},
    {Field::rest, "break", Measure::time,
     "break breakduration breaklength pause pausendauer dureepause descanso duraciondescanso "
     "pausa"},
    {Field::rest_opens, "break_from", Measure::time,
     "breakfrom breakstart breaktime breakearliest pausevon pauseab pausenbeginn debutpause "
     "pausedebut iniciodescanso descansodesde"},
    {Field::rest_closes, "break_to", Measure::time,
     "breakto breakuntil breakend breaklatest pausebis pausenende finpause pausefin findescanso "
     "descansohasta"},
    {Field::rest_window, "break_window", Measure::time,
     "breakwindow pausenfenster creneaupause ventanadescanso"},
    {Field::skips_rest, "skip_if_done", Measure::none,
     "skipbreakifdone skipifdone skipbreak pauseentfallt pauseentfalltwennfertig "
     "pausefacultative pausefacultativesitermine omitirdescanso omitirdescansositermina"},
    {Field::warehouse, "warehouse", Measure::none, "", "warehouse"},
    {Field::max_trips, "max_trips", Measure::none, "maxtrips", "trips rotations viajes fahrten"},
    {Field::reload_time, "reload_time", Measure::time, "", "reloadtime"},
    {Field::reload_at, "reload_at", Measure::none,
     "reloadat reloaddepot reloaddepots nachladenin nachladeort nachladelager lieurechargement "
     "lugarrecarga"},
    {Field::deliveries_first, "deliveries_first", Measure::none,
     "deliveriesfirst deliveryfirst deliverfirst deliveriesbeforepickups lieferungenzuerst "
     "zuerstliefern livraisonsabord entregasprimero entregasprimeiro primaleconsegne "
     "eerstleveren"},
    {Field::wage, "cost_per_working_hour", Measure::money,
     "wageperhour perworkinghour costperworkinghour"},
    {Field::regular_time, "regular_time", Measure::time, "regularhours regulartime"},
    {Field::overtime_cost, "cost_per_overtime_hour", Measure::money,
     "overtimeperhour perovertimehour costperovertimehour"},
    {Field::driving_limit, "driving_break_after", Measure::time,
     "breakafterdriving drivingbreakafter pauzenarijtijd pauzenarijden"},
    {Field::driving_rest, "driving_break", Measure::time, "", "drivingbreak"},
    {Field::driven, "driving_break_driven", Measure::time,
     "alreadydriven drivensincebreak bereitsgefahren dejaconduit yaconducido jaconduzido "
     "giaguidato algereden drivingbreakdriven"},
});

constexpr Meanings kOtherWords = word::unknown | word::feature;
constexpr Meanings kStopWords = word::order | word::stop | word::customer | word::place;
constexpr Meanings kClockWords =
    word::time | word::hour | word::time_unit | word::window | word::date | word::arrival;
constexpr Meanings kSpanWords = word::time | word::time_unit | word::duration;
constexpr Meanings kGoodsWords =
    word::load_unit | word::load | word::quantity | word::count | word::amount | word::capacity;
constexpr Meanings kPlaceWords =
    kStopWords | word::load_unit | word::address | word::coordinates | word::unknown;
constexpr Meanings kOriginWords = word::pickup | word::start;
constexpr Meanings kTargetWords = word::delivery | word::end | word::arrival;
constexpr Meanings kVisitWords = kStopWords | word::service | word::delivery;
constexpr Meanings kWindowWords = kClockWords | kVisitWords | word::second | word::available;

constexpr Meanings kLateWords = kSpanWords | word::window | word::delivery | word::arrival;
constexpr Meanings kDepotNameWords = word::id | word::name | word::place | word::load;

constexpr auto kOrderPatterns = std::to_array<Pattern>({
    {Field::latitude, {word::latitude, kTargetWords}, kPlaceWords},
    {Field::longitude, {word::longitude, kTargetWords}, kPlaceWords},
    {Field::latitude, {word::latitude}, kPlaceWords},
    {Field::longitude, {word::longitude}, kPlaceWords},
    {Field::other_latitude, {word::latitude, word::depot}, kPlaceWords | word::start},
    {Field::other_longitude, {word::longitude, word::depot}, kPlaceWords | word::start},
    {Field::pickup_latitude, {word::latitude, kOriginWords}, kPlaceWords},
    {Field::pickup_longitude, {word::longitude, kOriginWords}, kPlaceWords},

    {Field::demand,
     {word::load_unit | word::quantity | word::load | word::payload},
     kGoodsWords | kStopWords | kOtherWords | word::delivery},
    {Field::demand, {word::count}, word::delivery},
    {Field::pickup, {word::pickup, kGoodsWords}, kStopWords | kOtherWords},
    {Field::is_pickup, {word::pickup}, kStopWords},
    {Field::is_depot, {word::depot}, word::start | word::place | word::stop},

    {Field::opens, {word::start | word::ready, kClockWords}, kVisitWords | word::second},
    {Field::closes, {word::end, kClockWords}, kVisitWords | word::second},
    {Field::opens, {word::start}, kWindowWords | word::unknown},
    {Field::closes, {word::end}, kWindowWords | word::unknown},
    {Field::opens, {word::available, word::time}, word::date},
    {Field::opens, {word::min, word::window | word::hour}, kClockWords | word::delivery},
    {Field::closes, {word::max, word::window | word::hour}, kClockWords | word::delivery},
    {Field::window,
     {word::window | word::time | word::hour | word::available},
     kClockWords | kVisitWords | word::second | word::unknown},
    {Field::pickup_opens, {word::pickup, word::start | word::ready}, kClockWords | kStopWords},
    {Field::pickup_closes, {word::pickup, word::end}, kClockWords | kStopWords},
    {Field::pickup_window, {word::pickup, kClockWords}, kStopWords},
    {Field::pickup_service,
     {word::pickup, word::service | word::duration | word::time_unit},
     kSpanWords | kStopWords},
    {Field::service, {word::service}, kSpanWords | kVisitWords | word::per},
    {Field::service, {word::duration | word::time_unit}, kSpanWords | kVisitWords | word::per},
    {Field::service, {word::time, word::stop | word::customer | word::place}, word::per},
    {Field::service, {word::service, kSpanWords}, kVisitWords | word::unknown},
    {Field::service, {word::duration}, kSpanWords | kVisitWords | word::shift | word::unknown},
    {Field::service, {word::length, word::stop | word::service | word::window}, kSpanWords},
    {Field::date, {word::date}, word::delivery | word::service | word::stop},

    {Field::release,
     {word::ready},
     kClockWords | word::start | word::end | word::order | word::load | word::depot},
    {Field::late_cost, {word::hour, word::cost | word::per}, word::delivery, "late"},
    {Field::late_allowance, {}, kLateWords | word::max, "late", "tolerance allowed"},
    {Field::late_allowance, {kLateWords}, word::max, "tolerance", "allowed"},
    {Field::max_ride, {word::max}, kSpanWords | word::vehicle, "ride"},
    {Field::max_ride, {word::max, word::driving | word::route | word::vehicle, kSpanWords}},

    {Field::position, {word::coordinates | kTargetWords | word::place}, kPlaceWords},
    {Field::other_position, {word::depot}, kPlaceWords},
    {Field::pickup_position, {kOriginWords}, kPlaceWords},
    {Field::warehouse, {word::depot}, kOriginWords | kDepotNameWords | word::delivery},

    {Field::skills,
     {word::skill},
     kStopWords | kOtherWords | word::vehicle | word::driver | word::type | word::name},
    {Field::priority, {word::priority}, kVisitWords},
    {Field::role, {word::type}, word::order | word::stop | word::place},
    {Field::other_vehicle_cost, {word::vehicle | word::driver, word::cost}, word::per, "other"},
    {Field::only_vehicles,
     {word::vehicle | word::driver},
     word::id | word::name | word::type | word::fixed,
     "",
     "allowed assigned preferred regular"},
    {Field::goods, {word::load}, word::type},
    {Field::goods, {}, word::type, "product"},
    {Field::id, {word::order}, word::id},
    {Field::id,
     {word::id},
     word::order | word::stop | word::delivery | word::load_unit | word::load},
    {Field::id, {word::id}, kStopWords},
    {Field::name, {word::name | word::customer}, word::stop | word::place},
    {Field::address, {word::address}, kVisitWords | word::id | word::name},
});

constexpr Meanings kBaseWords =
    word::place | word::depot | word::shift | word::route | word::coordinates | word::address;
constexpr Meanings kDayWords = word::shift | word::route | word::date | word::per | word::total;
constexpr Meanings kRoomWords = kGoodsWords | kOtherWords | word::max | word::available;

constexpr auto kFleetPatterns = std::to_array<Pattern>({
    {Field::latitude, {word::latitude}, kBaseWords | kOriginWords | word::unknown},
    {Field::longitude, {word::longitude}, kBaseWords | kOriginWords | word::unknown},
    {Field::other_latitude, {word::latitude, kTargetWords | word::back}, kBaseWords},
    {Field::other_longitude, {word::longitude, kTargetWords | word::back}, kBaseWords},

    {Field::capacity, {word::capacity}, kRoomWords | word::total | word::service},
    {Field::capacity, {word::load_unit}, kRoomWords | word::place | word::window | word::service},
    {Field::capacity, {word::max, word::load | word::quantity}},
    {Field::capacity, {word::load}},
    {Field::is_available, {word::available}, word::date},
    {Field::count, {word::count | word::amount | word::quantity | word::available}},
    {Field::count, {word::available}, word::id},

    {Field::max_trips,
     {word::route, word::max | word::count},
     word::per | word::date | word::shift},
    {Field::max_trips, {word::route, word::per, word::date | word::shift}},
    {Field::reload_time, {}, kSpanWords, "reload"},
    {Field::wage, {word::hour}, word::cost | word::per | word::shift, "wage"},
    {Field::overtime_cost, {word::hour, word::cost | word::per}, 0, "overtime", "wage"},
    {Field::regular_time, {word::start}, kSpanWords, "overtime"},
    {Field::regular_time, {kSpanWords | word::shift}, word::per | word::date, "regular"},
    {Field::driving_limit,
     {word::rest, word::driving, word::start | word::end},
     kSpanWords | word::max},
    {Field::driving_limit, {word::rest, word::driving}, kSpanWords | word::max, "after"},
    {Field::driving_limit, {word::rest, word::driving}, kSpanWords | word::max, "without"},
    {Field::driving_limit, {word::driving}, kSpanWords | word::max, "continuous"},
    {Field::driving_rest, {word::rest, word::driving}, kSpanWords | word::length},

    {Field::rest, {word::rest}, kSpanWords | word::length},
    {Field::rest_opens, {word::rest, word::start}, kClockWords},
    {Field::rest_closes, {word::rest, word::end}, kClockWords},
    {Field::rest_window, {word::rest}, kClockWords},
    {Field::opens, {word::start}, kClockWords | word::shift | word::route | word::available},
    {Field::closes,
     {word::end | word::back},
     kClockWords | word::shift | word::route | word::available},
    {Field::window, {word::shift | word::window | word::available | word::time | word::hour}},
    {Field::max_driving, {word::driving, kSpanWords | word::max}, kDayWords},
    {Field::max_working, {word::max, kSpanWords | word::shift}, kDayWords},
    {Field::max_working,
     {word::shift | word::route | word::date | word::available, kSpanWords},
     kDayWords},
    {Field::max_working, {word::shift, word::length}, kSpanWords | word::max},
    {Field::max_distance,
     {word::max, word::distance},
     kDayWords | word::driving | word::fuel | word::length},
    {Field::max_stops,
     {word::max, word::stop | word::order | word::delivery | word::customer},
     kDayWords | word::count},
    {Field::speed, {word::speed}, word::driving},

    {Field::distance_cost,
     {word::cost, word::distance},
     word::per | word::fuel | word::driving | word::shift},
    {Field::hourly_cost, {word::cost, word::hour}, word::per | word::shift | word::driving},
    {Field::fixed_cost, {word::cost, word::fixed | word::date | word::route}, word::per},

    {Field::position, {kOriginWords | word::depot | word::coordinates | word::place}, kBaseWords},
    {Field::other_position, {kTargetWords | word::back}, kBaseWords},
    {Field::warehouse, {word::depot}, word::start | kDepotNameWords},
    {Field::skills, {word::skill}, kOtherWords | word::type | word::name},
    {Field::id, {word::id}},
    {Field::id, {word::vehicle}},
    {Field::name, {word::name | word::driver}},
    {Field::type, {word::type}},
});

}  // namespace

const Vocabulary& order_vocabulary() {
  static constexpr Vocabulary kOrders{
      kOrderFields,
      kOrderPatterns,
      word::filler | word::need | word::total,
      "order job stop task visit customer client delivery deliver dropoff destination location geo "
      "gps needed required total of the in auftrag kunde kunden lieferung liefer anlieferung "
      "commande livraison visite requises de du d la l en pedido cliente entrega requeridas del",
      Field::demand,
      "number no count nb nombre numero n max gross brutto brut",
      ""};
  return kOrders;
}

const Vocabulary& fleet_vocabulary() {
  static constexpr Vocabulary kFleet{
      kFleetFields,
      kFleetPatterns,
      word::filler | word::vehicle | word::driver,
      "vehicle truck shift depot of the in fahrzeug vehicule de du d la l en vehiculo del",
      Field::capacity,
      "number no count nb nombre numero n max",
      "fleet."};
  return kFleet;
}

}  // namespace parcelate::sheets
