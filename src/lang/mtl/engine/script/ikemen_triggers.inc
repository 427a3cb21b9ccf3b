// Ikemen's own. One that is not here counts as 0, and is listed as assumed.

// Identity
plain("PlayerNo", [](Asked a) { return numberOf(a.who.side + 1); }),
plain("TeamLeader", [](Asked a) { return numberOf(a.who.side + 1); }),
plain("MemberNo", [](Asked) { return 1; }),
plain("TeamSize", [](Asked) { return 1; }),
plain("HelperID", [](Asked a) { return a.who.helperId; }),
plain("LastPlayerID", [](Asked a) { return a.match().nextId - 1; }),
plain("PlayerCount", [](Asked a) { return numberOf(a.match().order.size()); }),
withArgument("PlayerIndexExist", [](Asked a, Scalar index) { return atIndex(a, index.integer()) != nullptr; }),
withArgument("HelperIndexExist", [](Asked a, Scalar number) { return nthHelper(a, number.integer()) != nullptr; }),
plain("IkemenVersion", [](Asked a) { return a.who.character->ikemenVersion; }),
plain("MugenVersion", [](Asked a) { return a.who.character->mugenVersion; }),
plain("LocalCoord x", [](Asked a) { return a.who.character->width; }),
plain("LocalCoord y", [](Asked a) { return a.who.character->width * 0.75F; }),
withArgument("Const1080p", [](Asked a, Scalar length) { return a.screenWidth() / 1920 * length.real(); }),
plain("AiLevelF", [](Asked) { return 0.0F; }),
plain("Standby", [](Asked) { return false; }),
plain("InDialogue", [](Asked) { return false; }),

// State and animation
withArgument("SelfStateNoExist", [](Asked a, Scalar number) {
    return a.who.character->findState(number.integer()) != nullptr;
}),
plain("InCustomState", [](Asked a) { return a.who.stateSide != a.who.side; }),
plain("InCustomAnim", [](Asked a) { return a.who.animationSide != a.who.side; }),
plain("AnimPlayerNo", [](Asked a) { return numberOf(a.who.animationSide + 1); }),
plain("PrevAnim", [](Asked a) { return a.who.previousAnimation; }),
plain("AnimLength", [](Asked a) { return a.who.playhead.animation() ? a.who.playhead.animation()->length : 0; }),
plain("AnimFrame group", [](Asked a) { return lookOf(a).group; }),
plain("AnimFrame image", [](Asked a) { return lookOf(a).image; }),
plain("AnimFrame xoffset", [](Asked a) { return truncateToInt32(lookOf(a).offset.x); }),
plain("AnimFrame yoffset", [](Asked a) { return truncateToInt32(lookOf(a).offset.y); }),
plain("AnimFrame time", [](Asked a) { return a.who.playhead.element() ? a.who.playhead.element()->duration : -1; }),
plain("AnimFrame numclsn1", [](Asked a) { return boxCount(a, &Element::attackBoxes); }),
plain("AnimFrame numclsn2", [](Asked a) { return boxCount(a, &Element::bodyBoxes); }),
plain("AirJumpCount", [](Asked a) { return a.who.airJumps; }),
plain("Offset x", [](Asked a) { return a.onScreen(a.who.drawOffset.x); }),
plain("Offset y", [](Asked a) { return a.onScreen(a.who.drawOffset.y); }),
plain("GroundLevel", [](Asked) { return 0.0F; }),
plain("StageFrontEdgeDist", [](Asked a) { return stageEdgeDistance(a, 1); }),
plain("StageFrontEdge", [](Asked a) { return stageEdgeDistance(a, 1); }),
plain("StageBackEdgeDist", [](Asked a) { return stageEdgeDistance(a, -1); }),
plain("StageBackEdge", [](Asked a) { return stageEdgeDistance(a, -1); }),

// Time
plain("FightTime", [](Asked a) { return a.match().tick; }),
plain("StageTime", [](Asked a) { return a.match().tick; }),
plain("TimeRemaining", [](Asked) { return -1; }),
plain("PauseTime", [](Asked a) {
    return a.who.isPaused ? std::max(a.match().pause.time, a.match().superPause.time) : 0;
}),

// Meters
plain("Attack", [](Asked a) { return a.who.strength * 100; }),
plain("Defence", [](Asked a) { return static_cast<float>(a.who.defence * 100); }),
plain("Dizzy", [](Asked a) { return a.who.meters.isDizzy; }),
plain("DizzyPoints", [](Asked a) { return a.who.meters.dizzyPoints; }),
plain("DizzyPointsMax", [](Asked a) { return a.who.character->constants.count("data.dizzypoints"); }),
plain("GuardBreak", [](Asked a) { return a.who.meters.isGuardBroken; }),
plain("GuardPoints", [](Asked a) { return a.who.meters.guardPoints; }),
plain("GuardPointsMax", [](Asked a) { return a.who.character->constants.count("data.guardpoints"); }),
plain("Score", [](Asked a) { return a.play.rootOf(a.who).meters.score; }),
plain("ScoreTotal", [](Asked a) { return a.play.rootOf(a.who).meters.score; }),

// Hits
plain("ComboCount", [](Asked a) { return a.play.enemyOf(a.who) ? a.play.enemyOf(a.who)->comboHits : 0; }),
plain("ReceivedHits", [](Asked a) { return a.who.comboHits; }),
plain("ReceivedDamage", [](Asked a) { return a.who.comboDamage; }),
withArgument("JugglePoints", [](Asked a, Scalar id) {
    const Entity* target = a.play.match.find(id.integer());
    return target ? a.who.jugglePointsOn(*target) : a.who.character->constants.count("data.airjuggle");
}),
plain("HitDefVar hitdamage", [](Asked a) { return a.who.hit.onHit.damage; }),
plain("HitDefVar guarddamage", [](Asked a) { return a.who.hit.onGuard.damage; }),
plain("GetHitVar id", [](Asked a) { return a.injury().attacker; }),
plain("GetHitVar playerno", [](Asked a) { return a.injury().stateSide ? numberOf(*a.injury().stateSide + 1) : 0; }),
plain("GetHitVar down.recovertime", [](Asked a) { return a.who.lyingTime; }),
plain("GetHitVar attr", [](Asked a) {
    return numberOf(a.injury().attributes.stances() | a.injury().attributes.kinds() << 2);
}),
plain("GetHitVar zvel", [](Asked) { return 0.0F; }),
plain("GetHitVar xaccel", [](Asked) { return 0.0F; }),
plain("GetHitVar zaccel", [](Asked) { return 0.0F; }),

// Up to 0.99
withArgument("GetPlayerID", [](Asked a, Scalar number) {
    const bool exists = number.integer() == 1 || (number.integer() == 2 && a.play.enemyOf(a.who));
    return exists ? a.play.match.sides[static_cast<size_t>(number.integer() - 1)].player().id : 0;
}),
plain("AnimElemLength", [](Asked a) { return a.who.playhead.element() ? a.who.playhead.element()->duration : 0; }),
plain("LocalScale", [](Asked a) { return a.who.scale; }),
plain("MajorVersion", [](Asked a) { return truncateToInt32(a.who.character->mugenVersion); }),
plain("TimeLeft", [](Asked) { return -1; }),
